package io.github.xmlsort;

public interface SortingHandler extends org.xml.sax.ContentHandler, org.xml.sax.ext.LexicalHandler, org.xml.sax.DTDHandler, org.xml.sax.ext.DeclHandler, AutoCloseable {
  public abstract void close() throws org.xml.sax.SAXException;
}
