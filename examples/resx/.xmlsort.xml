<xmlsort>
  <files include="*.resx">
    <rule record="/root/data" keys="@name,natural" ignore-case="true" gather="true"/>
  </files>
</xmlsort>
