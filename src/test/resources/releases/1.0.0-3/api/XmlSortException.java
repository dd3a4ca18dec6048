package io.github.xmlsort.report;

public final class XmlSortException extends java.io.IOException {
  public XmlSortException(io.github.xmlsort.report.Place p0, String p1) {}
  public XmlSortException(io.github.xmlsort.report.Place p0, String p1, Throwable p2) {}
  public io.github.xmlsort.report.Place place() { throw null; }
  public String reason() { throw null; }
}
