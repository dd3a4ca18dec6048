<!-- The Salesforce metadata that is a set of entries, in the order in which the platform returns it,
     so that a file that was edited by hand and one that was retrieved differ only in substance.
     That order is by character code: capitals first, "_" after them, and 10 before 9.

     All other metadata stays. Picklist values and layouts are shown in their order, and the first
     matching entry of an assignment rule wins. -->
<xmlsort>
  <!-- The ? keeps out a shell's .profile. -->
  <files include="**/?*.{profile,permissionset,mutingpermissionset,labels}, **/*.{profile,permissionset,mutingpermissionset,labels}-meta.xml, **/package.xml">
    <!-- The schema wants fullName first, and the other kinds of entry follow by name. Within a kind,
         entries go by the one child that says what they grant. A layout may be assigned to several
         record types, so that is the last key. Entries with none of these children, such as login
         IP ranges, keep their order. -->
    <rule record="/Profile/*|/PermissionSet/*|/MutingPermissionSet/*" comments="attach"
          keys="name(),order(fullName); name();
                ./agentName|./apexClass|./apexPage|./application|./dataCategoryGroup|./externalCredentialPrincipal|./externalDataSource|./field|./flow|./layout|./name|./object|./servicePresenceStatus|./tab;
                ./recordType"/>
    <rule record="/CustomLabels/labels" keys="./fullName" comments="attach"/>
    <!-- A manifest says what to retrieve or deploy, and not in which order. The Salesforce CLI writes
         types and members like this. The schema fixes the place of name and version, so they stay. -->
    <rule record="/Package/types" keys="./name" comments="attach"/>
    <rule record="/Package/types/members" keys="." comments="headings" blank-lines="split"/>

    <!-- An object has one layout for each record type, and a layout's name starts with its object. -->
    <identify record="/Profile/layoutAssignments" by="name(); ./recordType|./layout,field(1,'-')"/>
    <identify record="/Profile/*|/PermissionSet/*|/MutingPermissionSet/*"
          by="name();
              ./agentName|./apexClass|./apexPage|./application|./dataCategoryGroup|./externalCredentialPrincipal|./externalDataSource|./field|./flow|./name|./object|./servicePresenceStatus|./tab|./startAddress;
              ./recordType|./endAddress"/>
  </files>
</xmlsort>
