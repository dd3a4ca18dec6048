<d><dt>b</dt><dd>2</dd><dt>a</dt><dd>1</dd></d>
