<order><line>2</line><line>1</line><id>7</id></order>
