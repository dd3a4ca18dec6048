<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <artifactId>garden</artifactId>
  <groupId>org.example</groupId>
  <version>1.0</version>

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

  <properties>
    <project.build.sourceEncoding>UTF-8</project.build.sourceEncoding>
    <maven.compiler.release>17</maven.compiler.release>

    <!-- Versions -->

    <weather.version>2.1</weather.version>
    <calendar.version>1.4</calendar.version>
  </properties>
</project>
