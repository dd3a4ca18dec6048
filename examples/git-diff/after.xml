<settings>
  <group name="display">
    <option value="dark" name="theme"/>
  </group>
  <group name="network">
    <option value="3" name="retries"/>
    <option value="60" name="timeout"/>
  </group>
</settings>
