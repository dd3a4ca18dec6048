<resources>
  <string name="cancel"/>
  <string name="help"/>
  <string name="no"/>
  <string name="yes"/>
</resources>
