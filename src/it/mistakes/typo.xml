<xmlsort>
  <files include="*.xml">
    <rule record="item" kyes="@id"/>
  </files>
</xmlsort>
