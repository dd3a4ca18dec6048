<shop>
  <item sku="C" at="2"><price>=1</price></item>
  <item sku="A" at="2"><price>22</price></item>
</shop>
