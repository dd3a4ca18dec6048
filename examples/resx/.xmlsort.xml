<xmlsort>
  <files include="*.resx">
    <rule preset="resx"/>
  </files>
</xmlsort>
