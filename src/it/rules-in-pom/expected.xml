<r>
  <!-- about b -->
  <string name="b" z=""/>
  <color/>
  <string name="C"><string name="1"/><string name="2"/></string>

  <string name="a"/>
</r>
