<l>
  <p id="1"><t>b</t><t>a</t></p>
  <!-- pinned -->
  <p id="4"/>
  <p id="3"><t>c</t></p>
  <p id="2"/>
</l>
