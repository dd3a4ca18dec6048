<l><p k="c"/><p k="a"/></l>
