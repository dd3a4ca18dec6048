<menu><b name="x"/><a name="x"/><a name="w"/><a name="x"/></menu>
