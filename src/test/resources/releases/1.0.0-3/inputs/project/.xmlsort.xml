<!-- Rules for xmlsort: "xmlsort -w" sorts these files, and "xmlsort -c" checks them. -->
<xmlsort>
  <files include="**/{values,values-*}/*.xml"
         exclude="**/{bin,build,obj,target}">
    <rule preset="android" comments="pin" warn-repeats="true"/>
  </files>
</xmlsort>
