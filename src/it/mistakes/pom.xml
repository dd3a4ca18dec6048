<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>example</groupId>
  <artifactId>mistakes</artifactId>
  <version>1</version>
  <packaging>pom</packaging>
  <build>
    <plugins>
      <plugin>
        <groupId>io.github.xmlsort</groupId>
        <artifactId>xmlsort</artifactId>
        <version>@project.version@</version>
      </plugin>
    </plugins>
  </build>
</project>
