package io.github.xmlsort;

import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;

/**
 * A SAX handler that passes its events on with the records sorted. It comes from {@link
 * XmlSorter#filter(ContentHandler)}, and is not meant to be implemented elsewhere.
 *
 * <p>Comments decide what forms a list, so give it to a parser as the lexical handler too. It
 * serves one thread and one document at a time; {@code startDocument} always begins afresh.
 */
public interface SortingHandler
    extends ContentHandler, LexicalHandler, DTDHandler, DeclHandler, AutoCloseable {
  /**
   * Frees the spill files and background threads. {@code endDocument} does that too, and so does
   * any failure in this handler or behind it, but SAX tells no handler that its parser has failed.
   *
   * <p>Records that came with no {@code startDocument} before them are passed on now. What is held
   * of an unfinished document is dropped. The handler may be used again afterwards.
   *
   * @throws SAXException if the records that are passed on now cannot be sorted, or the wrapped
   *     handler throws it
   */
  @Override
  void close() throws SAXException;
}
