<?xml version="1.0" encoding="ISO-8859-1"?><l><p k="2">café au lait</p><p k="1">ü</p></l>
