<resources>
  <string name="b">B</string>
  <string-array name="a"><item>2</item><item>1</item></string-array>
  <string name="C">C</string>
</resources>
