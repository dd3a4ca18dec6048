<xmlsort>
  <files include="**/words.xml, *.typo">
    <rule record="item" keys=".,locale(sv)"/>
  </files>
  <files include="src/*.plist">
    <rule preset="plist"/>
  </files>
</xmlsort>
