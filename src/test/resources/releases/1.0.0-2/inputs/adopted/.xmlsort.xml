<!-- Rules for xmlsort: "xmlsort -w" sorts these files, and "xmlsort -c" checks them. -->
<xmlsort>
  <!-- Most strings here have a comment, which moves with them. -->
  <files include="**/{values,values-*}/*.xml"
         exclude="**/{bin,build,obj,target,out}, lib/values/broken.xml">
    <rule preset="android" comments="attach" blank-lines="stay"/>
  </files>

  <files include="**/{layout,layout-*}/*.xml"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="android-layout"/>
  </files>

  <files include="**/*.{resx,resw}"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="resx"/>
  </files>

  <files include="**/*.{csproj,fsproj,vbproj,props}"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="nuget"/>
  </files>

  <files include="**/pom.xml"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="pom"/>
  </files>

  <files include="**/*.{plist,entitlements,stringsdict,xcprivacy}"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="plist"/>
  </files>

  <files include="**/*.{xlf,xliff}"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="xliff"/>
  </files>

  <files include="**/package.xml"
         exclude="**/{bin,build,obj,target,out}">
    <rule preset="salesforce"/>
  </files>
</xmlsort>
