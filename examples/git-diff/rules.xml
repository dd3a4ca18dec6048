<xmlsort>
  <files include="**/settings.xml">
    <rule record="group" keys="@name" sort-attributes="true"/>
    <rule record="option" keys="@name"/>
  </files>
</xmlsort>
