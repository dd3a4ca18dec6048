package io.github.xmlsort.internal.event.filter;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;
import org.xml.sax.ext.Attributes2;
import org.xml.sax.ext.DefaultHandler2;

/** Writes down every SAX call with all its arguments. Adjacent pieces of text become one. */
class SaxLog extends DefaultHandler2 {
  static final String LEXICAL = "http://xml.org/sax/properties/lexical-handler";
  static final String DECLARATIONS = "http://xml.org/sax/properties/declaration-handler";

  final List<String> calls = new ArrayList<>();

  static List<String> of(XMLReader reader, String xml) throws IOException, SAXException {
    SaxLog log = new SaxLog();
    parse(reader, xml, log);
    return log.calls;
  }

  /** The handler must be one of all four kinds. */
  static void parse(XMLReader reader, String xml, ContentHandler handler)
      throws IOException, SAXException {
    reader.setContentHandler(handler);
    reader.setDTDHandler((DTDHandler) handler);
    reader.setProperty(LEXICAL, handler);
    reader.setProperty(DECLARATIONS, handler);
    reader.parse(source(xml));
  }

  static InputSource source(String xml) {
    InputSource source = new InputSource(new StringReader(xml));
    source.setSystemId("file:/in.xml");
    return source;
  }

  private void log(String call, Object... arguments) {
    calls.add(call + Arrays.toString(arguments));
  }

  private void logText(String kind, char[] chars, int start, int length) {
    int last = calls.size() - 1;
    String before = last >= 0 && calls.get(last).startsWith(kind) ? calls.remove(last) : kind;
    if (length > 0 || !before.equals(kind)) {
      calls.add(before + new String(chars, start, length));
    }
  }

  @Override
  public void startDocument() {
    log("startDocument");
  }

  @Override
  public void endDocument() {
    log("endDocument");
  }

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    log("map", prefix, uri);
  }

  @Override
  public void endPrefixMapping(String prefix) {
    log("unmap", prefix);
    // SAX leaves the order of these calls open.
    int first = calls.size();
    while (first > 0 && calls.get(first - 1).startsWith("unmap")) {
      first--;
    }
    calls.subList(first, calls.size()).sort(null);
  }

  @Override
  public void startElement(String uri, String local, String qName, Attributes all)
      throws SAXException {
    log("start", uri, local, qName);
    for (int i = 0; i < all.getLength(); i++) {
      log("attribute", all.getURI(i), all.getLocalName(i), all.getQName(i), all.getValue(i));
      boolean specified = !(all instanceof Attributes2 more) || more.isSpecified(i);
      log("type", all.getType(i), specified);
      if (all instanceof Attributes2 more && more.isDeclared(i)) {
        log("declared");
      }
    }
  }

  @Override
  public void endElement(String uri, String local, String qName) {
    log("end", uri, local, qName);
  }

  @Override
  public void characters(char[] chars, int start, int length) {
    logText("text:", chars, start, length);
  }

  @Override
  public void ignorableWhitespace(char[] chars, int start, int length) {
    logText("ignorable:", chars, start, length);
  }

  @Override
  public void processingInstruction(String target, String data) {
    log("instruction", target, data);
  }

  @Override
  public void skippedEntity(String name) {
    log("skipped", name);
  }

  @Override
  public void comment(char[] chars, int start, int length) {
    log("comment", new String(chars, start, length));
  }

  @Override
  public void startCDATA() {
    log("startCDATA");
  }

  @Override
  public void endCDATA() {
    log("endCDATA");
  }

  @Override
  public void startEntity(String name) {
    log("startEntity", name);
  }

  @Override
  public void endEntity(String name) {
    log("endEntity", name);
  }

  @Override
  public void startDTD(String name, String publicId, String systemId) {
    log("startDTD", name, publicId, systemId);
  }

  @Override
  public void endDTD() {
    log("endDTD");
  }

  @Override
  public void notationDecl(String name, String publicId, String systemId) {
    log("notation", name, publicId);
  }

  @Override
  public void unparsedEntityDecl(String name, String publicId, String systemId, String notation) {
    log("unparsed", name, notation);
  }

  @Override
  public void elementDecl(String name, String model) {
    log("elementDecl", name, model);
  }

  @Override
  public void attributeDecl(String element, String name, String type, String mode, String value) {
    log("attributeDecl", element, name, type, mode, value);
  }

  @Override
  public void internalEntityDecl(String name, String value) {
    log("internalEntity", name, value);
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId) {
    log("externalEntity", name);
  }
}
