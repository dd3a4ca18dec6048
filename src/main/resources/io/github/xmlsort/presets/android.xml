<!--
  Android resources in res/values*/.

  The resource compiler finds a resource by its type and name, so its place in the file is free.
  Names are compared by code point, which puts the style "A" ahead of its child "A.B". Entries of
  one name tie and keep their order, be they repeats or variants for several products.

  These are not records. Each stays, and ends the list:
  - attr and declare-styleable. Where two styleables define the same attribute, the later wins.
  - public and public-group, whose order can assign resource ids.
  - eat-comment and skip, which say that the comment above them belongs to no resource.

  Nothing inside a resource moves: the items of an array are its value, and markup in a string is
  part of a sentence.

  People group resources with blank lines, and put a comment at the top of a group as its heading.
  Both stay. Any other comment is about the resource below it, and goes along.
-->
<xmlsort>
  <files include="**/values/*.xml, **/values-*/*.xml">
    <rule keys="./@name" comments="headings" blank-lines="split" record="
        /resources/string | /resources/plurals | /resources/string-array | /resources/integer-array |
        /resources/array | /resources/bool | /resources/color | /resources/dimen |
        /resources/drawable | /resources/fraction | /resources/integer | /resources/item |
        /resources/style"/>

    <!-- The resource compiler knows a resource by its type and name. Variants for other products or
         feature flags may share those. -->
    <identify record="/resources/*[@name]" by="name(); ./@name; ./@type; ./@product; ./@featureFlag"/>
    <identify record="/resources/style/item | /resources/declare-styleable/attr" by="./@name; ./@featureFlag"/>
  </files>
</xmlsort>
