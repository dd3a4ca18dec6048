# All hooks get every staged file, since XML goes by many suffixes. The rule file, which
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
# These two build nothing. They still go through the script, which guards file names such as -h.
- id: xmlsort-system
  name: xmlsort
  description: Sort the records in the XML files that .xmlsort.xml includes, with the xmlsort on the PATH.
  entry: bin/xmlsort-hook --system --write
  args: ["--"]
  language: script
  require_serial: true
- id: xmlsort-check-system
  name: xmlsort --check
  description: Fail if an XML file that .xmlsort.xml includes is not sorted, with the xmlsort on the PATH.
  entry: bin/xmlsort-hook --system --check
  args: ["--"]
  language: script
  require_serial: true
