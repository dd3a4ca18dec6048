<!-- The dependencies of a POM and of its profiles, by scope, group and artifact.

     THIS CAN CHANGE THE CLASS PATH, which is why init never picks it. Maven puts dependencies on the
     class path in their order. Of two versions of an indirect dependency at the same depth the first
     wins, and of two declarations of one dependency the last.

     Managed dependencies stay, since of two imports that manage an artifact the first wins. So do
     the dependencies of a plugin, whose order is often what replaces the plugin's own classes. -->
<xmlsort>
  <files include="**/pom.xml">
    <!-- What the code needs comes before what only its tests need; the scopes with a hyphen are
         Maven 4's. No scope counts as compile, although a managed dependency may give another. A
         scope such as ${scope} goes last. Maven trims each value, and so do the keys. They start
         with ./ so that an exclusion's groupId is never taken for the dependency's.
         Type and classifier complete what Maven knows a dependency by. -->
    <rule record="/project/dependencies/dependency|/project/profiles/profile/dependencies/dependency"
          comments="attach"
          keys="./scope,trim,default(compile),order(compile|compile-only|provided|system|runtime|test|test-only|test-runtime);
                ./groupId,trim; ./artifactId,trim; ./type,trim,default(jar); ./classifier,trim"/>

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
