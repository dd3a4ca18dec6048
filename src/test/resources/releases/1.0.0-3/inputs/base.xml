<resources>
  <string name="ok">OK</string>
</resources>
