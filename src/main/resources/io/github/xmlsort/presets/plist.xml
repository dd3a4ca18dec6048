<!-- Apple's property lists: the keys of every dictionary, each with its value. A dictionary has no
     order, but an array has, so its items stay; the dictionaries among them are sorted inside. -->
<xmlsort>
  <files include="**/*.{plist,entitlements,stringsdict,xcprivacy}">
    <!-- Xcode can run Info.plist through the C preprocessor, and then an #if may stand between a key
         and its value, or around both. So a dictionary with text in it stays as it is. This rule
         makes the outermost dictionaries records, so that mixed="keep" also sees text that comes
         after their keys. It moves and drops none, since its order lists none of them. -->
    <rule record="dict" keys="name(),order(none)"/>
    <!-- CoreFoundation writes keys by character code, capitals first and 10 before 9, so a file that
         it has saved is sorted already. Of two equal keys the last wins; they tie, and so keep their
         order. A comment in a property list is usually about the key below it. -->
    <rule record="dict/key" keys="." siblings="attach" recursive="true" comments="attach"
          mixed="keep"/>

    <identify record="dict/key" by="."/>
  </files>
</xmlsort>
