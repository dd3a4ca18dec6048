<?xml version="1.0" encoding="UTF-8"?>
<!-- Eclipse builds on every save. It must neither rewrite the files being edited nor read them all each time. -->
<lifecycleMappingMetadata>
  <pluginExecutions>
    <pluginExecution>
      <pluginExecutionFilter>
        <goals>
          <goal>check</goal>
          <goal>sort</goal>
        </goals>
      </pluginExecutionFilter>
      <action>
        <ignore/>
      </action>
    </pluginExecution>
  </pluginExecutions>
</lifecycleMappingMetadata>
