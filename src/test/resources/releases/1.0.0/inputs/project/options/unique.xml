<l><p>b</p><p>B</p><p> c</p><p>a</p><p>a</p></l>
