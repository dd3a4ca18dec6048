<xmlsort>
  <files include="*.{xlf,xliff}">
    <rule record="trans-unit|unit" keys="./@id" comments="attach"/>
  </files>
</xmlsort>
