def log = new File(basedir, 'build.log').text
assert log.contains('there is no .xmlsort.xml')
assert log.contains("typo.xml:3:25: <rule> has no attribute 'kyes'; did you mean 'keys'?")
