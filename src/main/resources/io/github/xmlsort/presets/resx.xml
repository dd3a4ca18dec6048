<!--
  .NET resources.

  Entries are looked up by name, so their order is free. This is the order that ResXResourceManager
  saves by default: data last, by name in upper case (OrdinalIgnoreCase), and without the ">>" with
  which the forms designer starts its own entries, so that these stand by their control. Names that
  differ only in case are repeats to the compiler, which takes the first; they tie and keep their
  order.

  A reader knows an assembly alias only from its place on, and the designer writes each just ahead
  of its first use. So aliases are records too, and go ahead of all that may use them: metadata and
  data. Two definitions of one alias keep their order, and the later holds for the whole list, as
  after ResXResourceManager. The designer writes such a pair for two spellings of one assembly.

  The schema and the resheader elements are not records, and the sample entries above them are
  only a comment. An entry has a comment element for its notes, so an XML comment between entries
  counts as a heading: it stays, and ends the list.
-->
<xmlsort>
  <files include="**/*.resx, **/*.resw">
    <rule record="/root/assembly[@name] | /root/metadata[@name] | /root/data[@name]"
        keys="name(),order(assembly|metadata|data); ./@alias|./@name,match('(?s)^>*(.*)'),upper"
        comments="split"/>

    <!-- A second definition of an alias may be meant. No name is in order(none), so -u drops none. -->
    <identify record="/root/assembly" by="name(),order(none); ./@alias"/>
    <identify record="/root/data | /root/metadata | /root/resheader" by="name(); ./@name,upper"/>
  </files>
</xmlsort>
