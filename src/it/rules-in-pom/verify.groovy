def log = new File(basedir, 'build.log').text.replace('\\', '/')
assert log.contains('run: mvn xmlsort:sort@strings')
assert log.contains('Skipped')

// A broken file fails both goals, and stops no other file.
assert log.readLines().count { it =~ 'res/broken.xml:.*not well-formed' } == 2
assert new File(basedir, 'res/strings.xml').text == new File(basedir, 'expected.xml').text
assert new File(basedir, 'res/generated.xml').text.startsWith('<r><string name="b"/>')

// The option beside the preset lets a resource pass the blank line.
assert new File(basedir, 'values/strings.xml').text.findAll(/<\w+ /) == ['<color ', '<string ']

assert new File(basedir, 'order.xml').text.trim() == '<order><id/><line/></order>'
