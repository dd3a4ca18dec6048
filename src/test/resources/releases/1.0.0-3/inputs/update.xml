<shop><gone>A</gone><item sku="D"/></shop>
