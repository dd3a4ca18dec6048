def log = new File(basedir, 'build.log').getText('UTF-8').replace('\\', '/')
assert log.contains('src/words.xml:3:3: not sorted')
assert log.contains('src/words.xml:5:3: not sorted')
assert log.readLines().any { it.endsWith('To sort 2 files, run: mvn xmlsort:sort') }
assert log.contains(".xmlsort.xml:2:10: warning: the include '*.typo' finds no file")
// The diff of a short file is whole, and a long one is cut.
assert log =~ '[+][+][+] b/.*src/words.xml'
assert log =~ '[+]  <item>'
assert log =~ '-    <key>k30</key>'
assert log.count('... cut at 40 of ') == 1
// The failed check left the file for the sort to change.
assert log.contains('Changed 2 of 2 files')

def items = { new File(basedir, it).getText('UTF-8').findAll(/<item>(.*)</) { all, item -> item } }
assert items('src/words.xml') == ['apa', 'Zon', '\u00e4gg', '\u00f6l']
assert new File(basedir, 'src/Info.plist').text.findAll(/k\d\d/) == (1..30).collect { String.format('k%02d', it) }
assert items('out/words.xml') == ['pear', 'fig']
