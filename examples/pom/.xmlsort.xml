<xmlsort>
  <files include="pom.xml">
    <rule preset="pom"/>
  </files>
</xmlsort>
