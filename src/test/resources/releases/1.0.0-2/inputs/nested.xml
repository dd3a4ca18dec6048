<l><g><p>b</p><p>a</p></g><t>text <p>d</p><p>c</p></t><p z="1" id="2" a="3">f</p><p>e</p></l>
