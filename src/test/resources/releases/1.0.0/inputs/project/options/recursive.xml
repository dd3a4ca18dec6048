<l>
  <p z="1" k="4">d</p>
  <!-- of c -->
  <p k="3">c</p>
  <p k="5">e</p>

  <p k="2">b<p k="9">z</p><p k="8">y</p></p>
  <hr/>
  <p k="1">a</p>
</l>
