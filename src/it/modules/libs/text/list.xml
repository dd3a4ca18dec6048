<list>
  <item>pear</item>
  <item>fig</item>
</list>
