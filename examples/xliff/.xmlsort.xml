<xmlsort>
  <files include="*.{xlf,xliff}">
    <rule preset="xliff"/>
  </files>
</xmlsort>
