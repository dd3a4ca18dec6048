<xmlsort>
  <!-- The order of dependencies decides the class path, and which version of an indirect
       dependency wins a tie. Compare `mvn dependency:tree` before and after the first sort. -->
  <files include="pom.xml">
    <rule record="/project/dependencies/dependency" comments="attach"
          keys="./scope,order(compile|provided|runtime|test),missing(first); ./groupId; ./artifactId"/>
  </files>
</xmlsort>
