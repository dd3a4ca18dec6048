<settings>
  <group name="network">
    <option name="timeout" value="30"/>
    <option name="retries" value="3"/>
  </group>
  <group name="display">
    <option name="theme" value="dark"/>
  </group>
</settings>
