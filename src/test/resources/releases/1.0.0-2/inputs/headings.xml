<l>
  <!-- heading -->
  <p>b</p>
  <!-- of a -->
  <p>a</p>
</l>
