<xmlsort>
  <files include="res/values*/strings.xml">
    <rule record="string|plurals|string-array" keys="@name" comments="attach"/>
  </files>
</xmlsort>
