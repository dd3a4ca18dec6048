def log = new File(basedir, 'build.log').text.replace('\\', '/')
def sorted = log.findAll(/Sorted (\S+)/) { all, name -> name }
assert sorted.take(2) == ['libs/list.xml', 'list.xml']
assert sorted.drop(2).sort() == ['app/list.xml', 'libs/text/list.xml']

// Each of the four files is checked once.
assert log.findAll(/Checked (\d+)/) { all, count -> count as int }.sort() == [1, 1, 2]
assert !log.contains('[WARNING]')
assert new File(basedir, 'app/target/list.xml').text =~ /(?s)pear.*fig/
assert new File(basedir, 'other/target/list.xml').text =~ /(?s)pear.*fig/
