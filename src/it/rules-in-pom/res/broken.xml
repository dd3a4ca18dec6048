<r><string name="b"/>
