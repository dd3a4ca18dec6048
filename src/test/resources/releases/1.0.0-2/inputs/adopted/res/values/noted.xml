<resources>
  <!-- About b -->
  <string name="b"/>
  <!-- About a -->
  <string name="a"/>
</resources>
