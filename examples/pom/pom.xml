<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>org.example</groupId>
  <artifactId>garden</artifactId>
  <version>1.0</version>

  <dependencies>
    <!-- xmlsort:off -->
    <!-- Replaces classes of weather, so it has to come first. -->
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>weather-patch</artifactId>
      <version>1.0</version>
    </dependency>
    <!-- xmlsort:on -->
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>fake-clock</artifactId>
      <version>1.0</version>
      <scope>test</scope>
    </dependency>
    <!-- For the forecast. -->
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>weather</artifactId>
      <version>1.0</version>
    </dependency>
    <dependency>
      <groupId>com.example</groupId>
      <artifactId>driver</artifactId>
      <version>1.0</version>
      <scope>runtime</scope>
    </dependency>
    <dependency>
      <groupId>org.example</groupId>
      <artifactId>calendar</artifactId>
      <version>1.0</version>
    </dependency>
  </dependencies>
</project>
