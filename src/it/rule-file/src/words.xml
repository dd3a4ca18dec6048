<list>
  <item>öl</item>
  <item>Zon</item>
  <item>ägg</item>
  <item>apa</item>
</list>
