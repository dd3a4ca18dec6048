<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>garden</artifactId>
  <version>1.0</version>

  <properties>
    <maven.compiler.release>17</maven.compiler.release>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>

    <!-- Versions -->

    <calendar.version>1.4</calendar.version>
    <weather.version>2.1</weather.version>
  </properties>

  <!-- The patch replaces classes of weather, so it has to come first. -->
  <dependencies>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>weather-patch</artifactId>
      <version>${weather.version}</version>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>weather</artifactId>
      <version>${weather.version}</version>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>calendar</artifactId>
      <version>${calendar.version}</version>
    </dependency>
  </dependencies>
</project>
