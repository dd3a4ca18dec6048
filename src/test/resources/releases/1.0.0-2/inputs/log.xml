<ui:e at="2">&nbsp;&#27;</ui:e>
<ui:e at="1">&#55357;&#56832;</ui:e>
