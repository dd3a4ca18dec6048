<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="xmlsort.xsd"?>
<!DOCTYPE xmlsort>
<!-- Every attribute with every value, and every form of glob. -->
<xmlsort xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:noNamespaceSchemaLocation="xmlsort.xsd" xmlns:team="urn:example:team">
  <files include="options/ignore-case.xml"><rule record="p" ignore-case="true"/></files>
  <files include="options/normalize-space.xml"><rule record="p" normalize-space="true"/></files>
  <files include="options/unique.xml"><rule record="p" keys="." unique="true"/></files>
  <files include="options/gather.xml"><rule record="p" gather="true"/></files>
  <files include="options/recursive.xml"><rule record="p" recursive="true"/></files>
  <files include="options/sort-attributes.xml"><rule record="p" sort-attributes="true"/></files>
  <files include="options/comments-attach.xml"><rule record="p" comments="attach"/></files>
  <files include="options/blank-lines-split.xml"><rule record="p" blank-lines="split"/></files>
  <files include="options/blank-lines-move.xml"><rule record="p" blank-lines="move"/></files>
  <files include="options/off-text.xml"><rule record="p" keys="." comments="split" blank-lines="stay" ignore-case="false" normalize-space="false" unique="false" gather="false" recursive="false" sort-attributes="false"/></files>
  <files include="options/off-layout.xml"><rule record="p" comments="split" blank-lines="stay" ignore-case="false" normalize-space="false" unique="false" gather="false" recursive="false" sort-attributes="false"/></files>
  <files include="options/keys.xml"><rule record="p" keys="@k,num,desc;."/></files>
  <files include="globs/**/deep.xml, globs/*.{xlf,resx}, globs/part-[0-9]?.xml, globs/all/, ../outside.xml"
         exclude="**/generated, globs/build/**" team:owner="ui">
    <rule record="p"/>
  </files>
  <files include="rules.xml">
    <rule record="/l/a/p|q[@on='1']" keys=".,desc"/>
    <rule record="{urn:x}r">
    </rule>
  </files>
  <files include="rules.xml"><rule record="p"/></files>
</xmlsort>
