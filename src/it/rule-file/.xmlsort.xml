<xmlsort>
  <files include="**/words.xml, *.typo">
    <rule record="item" keys=".,locale(sv)"/>
  </files>
</xmlsort>
