package io.github.xmlsort;

public final class XmlSorter {
  private XmlSorter() {}
  public io.github.xmlsort.SortingHandler filter(org.xml.sax.ContentHandler p0) { throw null; }
  public io.github.xmlsort.report.Report check(java.io.InputStream p0) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report check(java.nio.file.Path p0) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report compare(java.io.InputStream p0, java.io.InputStream p1, java.util.function.Consumer<io.github.xmlsort.report.Change> p2) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report compare(java.nio.file.Path p0, java.nio.file.Path p1, java.util.function.Consumer<io.github.xmlsort.report.Change> p2) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report merge(java.util.List<java.nio.file.Path> p0, java.io.OutputStream p1) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report merge(java.util.List<java.nio.file.Path> p0, java.nio.file.Path p1) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report sort(java.io.InputStream p0, java.io.OutputStream p1) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report sort(java.io.InputStream p0, java.nio.file.Path p1) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report sort(java.nio.file.Path p0, java.io.OutputStream p1) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public io.github.xmlsort.report.Report sort(java.nio.file.Path p0, java.nio.file.Path p1) throws io.github.xmlsort.report.XmlSortException { throw null; }
  public javax.xml.stream.XMLEventReader filter(javax.xml.stream.XMLEventReader p0) { throw null; }
  public javax.xml.stream.XMLEventWriter filter(javax.xml.stream.XMLEventWriter p0) { throw null; }
  public javax.xml.stream.XMLStreamReader filter(javax.xml.stream.XMLStreamReader p0) { throw null; }
  public javax.xml.stream.XMLStreamWriter filter(javax.xml.stream.XMLStreamWriter p0) { throw null; }
  public org.xml.sax.XMLFilter filter(org.xml.sax.XMLReader p0) { throw null; }
  public static io.github.xmlsort.XmlSorter of(io.github.xmlsort.rule.Rule... p0) { throw null; }
  public static io.github.xmlsort.XmlSorter of(String p0, String p1) { throw null; }
  public static io.github.xmlsort.XmlSorter.Builder builder() { throw null; }
  public static final class Builder {
    private Builder() {}
    public io.github.xmlsort.XmlSorter build() { throw null; }
    public io.github.xmlsort.XmlSorter.Builder dtd(java.nio.file.Path p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder encoding(java.nio.charset.Charset p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder entry(String p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder lenient(boolean p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder listener(io.github.xmlsort.report.Listener p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder memory(long p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder preset(String p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder preset(String p0, java.util.function.UnaryOperator<io.github.xmlsort.rule.Rule> p1) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder rule(io.github.xmlsort.rule.Rule p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder schema(java.nio.file.Path p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder strict(boolean p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder tempDir(java.nio.file.Path p0) { throw null; }
    public io.github.xmlsort.XmlSorter.Builder threads(int p0) { throw null; }
  }
}
