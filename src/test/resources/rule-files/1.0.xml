<?xml version="1.0" encoding="UTF-8"?>
<?xml-model href="xmlsort.xsd"?>
<!DOCTYPE xmlsort>
<!-- All of the format of release 1.0. Never edit this file: every release must read it. -->
<xmlsort xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
         xsi:noNamespaceSchemaLocation="xmlsort.xsd" xmlns:team="urn:example:team">
  <files include="**/strings.xml, res/*.{resx,resw}" exclude="build/**, **/generated" team:owner="ui">
    <rule record="string|plurals" keys="@name;.,desc" comments="attach" blank-lines="split"
          ignore-case="true" normalize-space="true" unique="true" gather="true"
          recursive="true" sort-attributes="true"/>
    <rule record="item" comments="split" blank-lines="move" gather="false">
    </rule>
  </files>
  <files include="../data/part-[0-9]?.xml">
    <rule record="/rows/row" blank-lines="stay"/>
  </files>
</xmlsort>
