<resources>
  <string name="b"/>

  <color name="a"/>
</resources>
