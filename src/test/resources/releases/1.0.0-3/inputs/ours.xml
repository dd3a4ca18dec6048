<resources>
  <string name="ok">OK</string>
  <string name="help">Help</string>
</resources>
