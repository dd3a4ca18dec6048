<resources>
  <string name="d">D</string>
  <string name="c">C</string>
  <!-- About b -->
  <string name="b">B</string>
  <string name="a">A</string>
</resources>
