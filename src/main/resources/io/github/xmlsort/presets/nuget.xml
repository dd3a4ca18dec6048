<!--
  Package and project references in MSBuild files, with or without the namespace of old projects.

  MSBuild reads a file from the top, so properties, imports, targets and whole item groups stay.
  Within a group, references that only add an item are independent of each other. They go by id or
  path in upper case, since NuGet ignores case. References to one id, usually under different
  conditions, tie and keep their order. Each kind of reference has its own lists.

  These are not records. Each stays, and ends the list:
  - an Update or Remove, which acts on the items above it.
  - a reference with @(...) in an attribute or a child, which reads the items above it.
  - a package named by a property, or several in one Include. It may repeat an id that stands
    elsewhere, and the order of repeats decides the version.
  - anything in a target, where items are steps of a program, or in a Choose within a Choose.

  C++ projects and .proj files are not included: their references are linked or built in order.

  Groups between blank lines stay, and so does a comment at the top of one. Any other comment is
  about the reference below it, and goes along.
-->
<xmlsort>
  <files include="**/*.{csproj,fsproj,vbproj,props}">
    <rule keys="./@Include,trim,upper" comments="headings" blank-lines="split" record="
        /Project/ItemGroup/PackageReference[@Include][not(contains(@*,'@('))][not(contains(.,'@('))][not(contains(@Include,'$('))][not(contains(@Include,';'))] |
        /Project/Choose/*/ItemGroup/PackageReference[@Include][not(contains(@*,'@('))][not(contains(.,'@('))][not(contains(@Include,'$('))][not(contains(@Include,';'))]"/>
    <rule keys="./@Include,trim,upper" comments="headings" blank-lines="split" record="
        /Project/ItemGroup/PackageVersion[@Include][not(contains(@*,'@('))][not(contains(.,'@('))][not(contains(@Include,'$('))][not(contains(@Include,';'))] |
        /Project/Choose/*/ItemGroup/PackageVersion[@Include][not(contains(@*,'@('))][not(contains(.,'@('))][not(contains(@Include,'$('))][not(contains(@Include,';'))]"/>
    <rule keys="./@Include,trim,upper" comments="headings" blank-lines="split" record="
        /Project/ItemGroup/GlobalPackageReference[@Include][not(contains(@*,'@('))][not(contains(.,'@('))][not(contains(@Include,'$('))][not(contains(@Include,';'))] |
        /Project/Choose/*/ItemGroup/GlobalPackageReference[@Include][not(contains(@*,'@('))][not(contains(.,'@('))][not(contains(@Include,'$('))][not(contains(@Include,';'))]"/>
    <rule keys="./@Include,trim,upper" comments="headings" blank-lines="split" record="
        /Project/ItemGroup/ProjectReference[@Include][not(contains(@*,'@('))][not(contains(.,'@('))] |
        /Project/Choose/*/ItemGroup/ProjectReference[@Include][not(contains(@*,'@('))][not(contains(.,'@('))]"/>

    <!-- Groups have no names, so the conditions around an item are part of its identity. A property
         that refers to another may be set twice on purpose, as in $(NoWarn);CS1591. -->
    <identify record="/Project/ItemGroup/* | /Project/Choose/*/ItemGroup/*"
        by="name(); ./@Include,trim,upper; ./@Update,trim,upper; ./@Remove,trim,upper;
            ./@Condition,trim; ../@Condition,trim; ../../@Condition,trim"/>
    <identify record="/Project/PropertyGroup/*[not(contains(.,'$('))] | /Project/Choose/*/PropertyGroup/*[not(contains(.,'$('))]"
        by="name(); ./@Condition,trim; ../@Condition,trim; ../../@Condition,trim"/>
    <identify record="/Project/Import | /Project/Target | /Project/UsingTask"
        by="name(); ./@Project|./@Name|./@TaskName; ./@Sdk; ./@Condition,trim"/>
  </files>
</xmlsort>
