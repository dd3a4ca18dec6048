<!-- Maven's POM: the sections in the order that Maven recommends, and the properties by name.

     Every other list stays as it is, because Maven reads it in order. Dependencies make the class
     path, and the first wins a tie between versions. Among managed dependencies the first import
     wins. Plugins of one phase run in order, repositories are asked in order, modules that do not
     depend on each other are built in order, and a later profile overrides an earlier one. What is
     in a plugin's configuration is the plugin's affair, even if it is called "properties". -->
<xmlsort>
  <files include="**/pom.xml">
    <!-- Maven finds a section by its name, and refuses a second of the same name. The order is that
         of Maven's POM Code Convention, with mixins, subprojects and reports where Maven's model
         (maven.mdo) has them. Unknown elements go last, and keep their order.
         A comment right above a section is about that section, and moves with it. One with a blank
         line below it stays, and no section passes it. -->
    <rule record="/project/*" comments="attach"
          keys="name(),order(modelVersion|parent|mixins|groupId|artifactId|version|packaging|name|description|url|inceptionYear|organization|licenses|developers|contributors|mailingLists|prerequisites|modules|subprojects|scm|issueManagement|ciManagement|distributionManagement|properties|dependencyManagement|dependencies|repositories|pluginRepositories|build|reports|reporting|profiles)"/>
    <!-- Maven resolves ${...} once all properties are read, so one may use another further down. Of
         two with one name the last wins; they tie, and so keep their order.
         Authors group properties with blank lines, and these groups stay. A comment that opens a
         group is more often its heading than a remark on its first property, so it stays too. -->
    <rule record="/project/properties/*" keys="name()" comments="headings" blank-lines="split"/>

    <!-- These are the keys by which Maven merges a POM with its parent. -->
    <identify record="/project/* | /project/properties/* | /project/profiles/profile/properties/*" by="name()"/>
    <identify record="dependencies/dependency"
        by="./groupId,trim; ./artifactId,trim; ./type,trim,default(jar); ./classifier,trim"/>
    <identify record="plugins/plugin" by="./groupId,trim,default(org.apache.maven.plugins); ./artifactId,trim"/>
    <identify record="exclusions/exclusion | build/extensions/extension" by="./groupId,trim; ./artifactId,trim"/>
    <identify record="plugin/executions/execution | /project/profiles/profile" by="./id,trim,default(default)"/>
    <identify record="repositories/repository | pluginRepositories/pluginRepository | /project/developers/developer |
        /project/contributors/contributor | /project/licenses/license | /project/mailingLists/mailingList"
        by="./id|./name,trim"/>
    <identify record="modules/module | subprojects/subproject" by=".,trim"/>
  </files>
</xmlsort>
