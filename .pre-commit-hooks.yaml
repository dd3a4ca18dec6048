# Both hooks get every staged file, since XML goes by many suffixes. The rule file, which
# "xmlsort init" writes, picks among them. One process does them all, in parallel.
- id: xmlsort
  name: xmlsort
  description: Sort the records in the XML files that .xmlsort.xml includes.
  entry: bin/xmlsort-hook --write
  args: ["--"]
  language: script
  require_serial: true
- id: xmlsort-check
  name: xmlsort --check
  description: Fail if an XML file that .xmlsort.xml includes is not sorted.
  entry: bin/xmlsort-hook --check
  args: ["--"]
  language: script
  require_serial: true
