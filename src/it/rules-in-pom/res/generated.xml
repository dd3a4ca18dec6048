<r><string name="b"/><string name="a"/></r>
