<xmlsort>
  <files include="**/list.xml">
    <rule record="item"/>
  </files>
</xmlsort>
