<!-- The projects here use no network: what their own repository lacks comes from that of the build. -->
<settings xmlns="http://maven.apache.org/SETTINGS/1.0.0">
  <mirrors>
    <mirror>
      <id>build</id>
      <mirrorOf>*</mirrorOf>
      <url>@localRepositoryUrl@</url>
    </mirror>
  </mirrors>
</settings>
