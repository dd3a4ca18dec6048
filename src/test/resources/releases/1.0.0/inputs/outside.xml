<l><p>b</p><p>a</p></l>
