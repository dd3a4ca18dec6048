<l><a><p>1</p><q on="1">3</q><p>2</p></a><b><p>2</p><p>1</p></b><c xmlns="urn:x"><r>2</r><r>1</r></c></l>
