<xmlsort>
  <files include="res/values*/*.xml">
    <rule preset="android" comments="headings"/>
  </files>
  <files include="res/layout*/*.xml">
    <rule preset="android-layout"/>
  </files>
</xmlsort>
