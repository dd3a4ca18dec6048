def log = new File(basedir, 'build.log').getText('UTF-8').replace('\\', '/')
assert log.contains('src/words.xml:3:3: not sorted')
assert log.contains('src/words.xml:5:3: not sorted')
assert log.readLines().any { it.endsWith('To sort 1 file, run: mvn xmlsort:sort') }
assert log.contains(".xmlsort.xml:2:10: warning: the include '*.typo' finds no file")
// The failed check left the file for the sort to change.
assert log.contains('Changed 1 of 1 file')

def items = { new File(basedir, it).getText('UTF-8').findAll(/<item>(.*)</) { all, item -> item } }
assert items('src/words.xml') == ['apa', 'Zon', '\u00e4gg', '\u00f6l']
assert items('out/words.xml') == ['pear', 'fig']
