<l><p k="a" count="2">1</p><p k="a" count="3">2</p><p k="a" count="1">3</p><p k="" count="1">4</p><p k="b" count="1">5</p><p k="B" count="1">6</p></l>
