<!-- XLIFF 1.2 and 2.x as a catalogue of messages, in which a program looks a unit up by its name or
     id. Nothing inside a unit moves: segments and inline codes are in the order of the text.

     XLIFF also carries documents that are out for translation. Their units are running text, and a
     tool such as Okapi merges them back by walking the original beside them. Whatever shows that it
     is such a document is skipped. -->
<xmlsort>
  <files include="**/*.{xlf,xliff}">
    <!-- The name comes first, since beside a name the id is often a hash. Digits count by value, so
         units that are numbered in the order of their text stay in it. Of two units with one name
         the last wins; they tie, and so keep their order.
         Files, groups and binary units stay, and no unit passes one. Groups more than two deep
         mirror the structure of a document, and are not entered.
         Skipped: the data types of documents; what Okapi has extracted; a group that is translated
         as one text; and a group with a type, such as the forms of a plural, a menu or a table row,
         whose units are known by their place. -->
    <rule record="/xliff/file/body/trans-unit|/xliff/file/body/group/trans-unit|/xliff/file/body/group/group/trans-unit"
          keys="./@resname|./@id,natural" comments="headings"
          skip="file[contains(@datatype,'html')]|file[contains(@datatype,'markdown')]|file[@datatype='rtf']|file[@datatype='sgml']|file[@datatype='mif']|file[@datatype='interleaf']|file[@{okapi-framework:xliff-extensions}inputEncoding]|group[@merged-trans='yes']|group[@restype]"/>
    <!-- The same for 2.x, which has no data types. -->
    <rule record="/xliff/file/unit|/xliff/file/group/unit|/xliff/file/group/group/unit"
          keys="./@name|./@id,natural" comments="headings" skip="group[@type]"/>

    <!-- An id is unique only within its file, and one document may have several of those. -->
    <identify record="/xliff/file" by="./@original; ./@id"/>
    <identify record="trans-unit | bin-unit | unit | group" by="name(); ./@resname|./@name; ./@id"/>
  </files>
</xmlsort>
