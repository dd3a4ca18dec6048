<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up people, to try xmlsort on. -->
<staff>
  <person id='1'><lastname>Oak</lastname><age>9</age></person>
  <person id="2"><lastname>Ash</lastname><age>30</age></person>
  <person id="3"><lastname>Oak</lastname><age>41</age></person>
  <person id="4"><lastname>B&#246;k</lastname><age>27</age></person>
</staff>
