<resources>
  <string name="ok">OK</string>
  <string name="help">Aid</string>
</resources>
