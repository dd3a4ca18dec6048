<shop>
  <item sku="A" at="1"><price>20</price></item>
  <item sku="B" at="1"><price>4</price></item>
</shop>
