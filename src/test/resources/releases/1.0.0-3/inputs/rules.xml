<xmlsort>
  <files include="menu.xml">
    <rule record="/menu/*" keys="@name" unique="true" warn-repeats="true"/>
    <identify record="/menu/*" by="name(); @name"/>
  </files>
  <files include="list.xml"><rule record="p" keys="@id" comments="pin"/></files>
  <files include="order.xml"><rule schema="order.xsd"/></files>
</xmlsort>
