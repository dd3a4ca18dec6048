<!-- One order for all orders of a document, for comparing two of them. It knows no format, so it
     also reorders elements whose order has a meaning. That is why init never picks it. -->
<xmlsort>
  <files include="**/*.xml">
    <!-- name() comes first so that like elements stand together. content() leaves no ties but
         between equal elements with equal comments, since it sees a record after its inside
         has been sorted.
         With gather, a comment or processing instruction that stays does not end the list.
         The words of a sentence, and what is under xml:space="preserve", keep their order. -->
    <rule record="*" keys="name();content()" recursive="true" sort-attributes="true"
          comments="attach" gather="true" mixed="keep"/>
  </files>
</xmlsort>
