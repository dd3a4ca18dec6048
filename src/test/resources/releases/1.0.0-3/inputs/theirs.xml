<resources>
  <string name="ok">Okay</string>
  <string name="quit">Quit</string>
</resources>
