// Build output of a module, and of a project that is not part of this build.
['app/target', 'other/target'].each { name ->
  def folder = new File(basedir, name)
  folder.mkdirs()
  new File(folder, 'list.xml').text = new File(basedir, 'list.xml').text
}
new File(basedir, 'other/pom.xml').text = '<project/>'
return true
