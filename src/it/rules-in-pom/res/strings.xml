<r>
  <string name="C"><string name="2"/><string name="1"/></string>
  <color/>
  <!-- about b -->
  <string z="" name="b"/>
  <string name=" c "/>

  <string name="a"/>
</r>
