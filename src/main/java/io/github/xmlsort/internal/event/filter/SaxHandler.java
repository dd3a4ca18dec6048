package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.Name;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.ContentHandler;
import org.xml.sax.DTDHandler;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.ext.DeclHandler;
import org.xml.sax.ext.LexicalHandler;

/**
 * The SAX handler that sorts, which can be used for one document after another. Content events go
 * through a {@link SaxDocument}. Nothing in a DTD can move, so its events are passed straight on.
 */
public class SaxHandler implements ContentHandler, LexicalHandler, DTDHandler, DeclHandler {
  private final Supplier<FilterConfig> configs;
  private final Targets targets;
  private final ReplayLocator locator = new ReplayLocator();

  /** Those for the next start tag. */
  private final Map<String, String> mappings = new LinkedHashMap<>();

  private @Nullable SaxDocument document;
  private boolean isFragment = true;
  private boolean inDtd;
  private boolean inCdata;

  /** The latest end tag is that of an element which began before this handler was attached. */
  private boolean leftUnseenElement;

  /** Each document gets a configuration of its own, since a {@code like} file may change. */
  public SaxHandler(Supplier<FilterConfig> configs, ContentHandler target) {
    this(configs, Targets.of(target));
  }

  SaxHandler(Supplier<FilterConfig> configs, Targets targets) {
    this.configs = configs;
    this.targets = targets;
  }

  /** Ends a fragment. What is left of a document that never ended is dropped. */
  public void close() throws SAXException {
    try {
      if (document != null && isFragment && document.canFinish()) {
        document.finish();
      }
    } finally {
      reset();
    }
  }

  // The document

  @Override
  public void setDocumentLocator(Locator source) {
    locator.follow(source);
    targets.content().setDocumentLocator(locator);
  }

  /** Several elements may follow at the top, as they do in the result of a stylesheet. */
  @Override
  public void startDocument() throws SAXException {
    dropDocument();
    isFragment = false;
    pass(() -> targets.content().startDocument());
  }

  @Override
  public void declaration(String version, String encoding, String standalone) throws SAXException {
    pass(() -> targets.content().declaration(version, encoding, standalone));
  }

  @Override
  public void endDocument() throws SAXException {
    document().finish();
    try {
      targets.content().endDocument();
    } finally {
      reset();
    }
  }

  // Content

  @Override
  public void startPrefixMapping(String prefix, String uri) {
    mappings.put(Name.orEmpty(prefix), Name.orEmpty(uri));
  }

  /** The mappings of a start tag that was seen end wherever its end tag comes to stand. */
  @Override
  public void endPrefixMapping(String prefix) throws SAXException {
    if (leftUnseenElement) {
      pass(() -> targets.content().endPrefixMapping(prefix));
    }
  }

  @Override
  public void startElement(String uri, String local, String qName, Attributes attributes)
      throws SAXException {
    Event tag = input().startTag(uri, local, qName, attributes, mappings);
    mappings.clear();
    add(tag);
  }

  @Override
  public void endElement(String uri, String local, String qName) throws SAXException {
    leftUnseenElement = !input().hasOpenElement();
    add(input().endTag(uri, local, qName));
  }

  @Override
  public void characters(char[] chars, int start, int length) throws SAXException {
    if (length > 0) {
      add(input().text(inCdata ? CDATA : CHARACTERS, chars, start, length));
    }
  }

  @Override
  public void ignorableWhitespace(char[] chars, int start, int length) throws SAXException {
    if (inDtd) {
      pass(() -> targets.content().ignorableWhitespace(chars, start, length));
    } else if (length > 0) {
      add(input().text(SPACE, chars, start, length));
    }
  }

  @Override
  public void processingInstruction(String target, String data) throws SAXException {
    if (inDtd) {
      pass(() -> targets.content().processingInstruction(target, data));
    } else {
      add(input().labelled(PROCESSING_INSTRUCTION, target, data));
    }
  }

  @Override
  public void skippedEntity(String name) throws SAXException {
    // With no lexical events, only its name shows that an entity belongs to the DTD.
    if (inDtd || name.startsWith("%") || name.equals("[dtd]")) {
      pass(() -> targets.content().skippedEntity(name));
    } else {
      add(input().labelled(ENTITY_REFERENCE, name, null));
    }
  }

  @Override
  public void comment(char[] chars, int start, int length) throws SAXException {
    if (inDtd) {
      pass(() -> targets.lexical().comment(chars, start, length));
    } else {
      add(input().text(COMMENT, chars, start, length));
    }
  }

  @Override
  public void startCDATA() throws SAXException {
    setInCdata(true);
  }

  @Override
  public void endCDATA() throws SAXException {
    setInCdata(false);
  }

  @Override
  public void startEntity(String name) throws SAXException {
    if (inDtd) {
      pass(() -> targets.lexical().startEntity(name));
    } else {
      document().startEntity(name);
    }
  }

  @Override
  public void endEntity(String name) throws SAXException {
    if (inDtd) {
      pass(() -> targets.lexical().endEntity(name));
    } else {
      document().endEntity(name);
    }
  }

  // The DTD

  @Override
  public void startDTD(String name, String publicId, String systemId) throws SAXException {
    expectRoot();
    inDtd = true;
    pass(() -> targets.lexical().startDTD(name, publicId, systemId));
  }

  @Override
  public void endDTD() throws SAXException {
    inDtd = false;
    pass(() -> targets.lexical().endDTD());
  }

  @Override
  public void notationDecl(String name, String publicId, String systemId) throws SAXException {
    pass(() -> targets.dtd.notationDecl(name, publicId, systemId));
  }

  @Override
  public void unparsedEntityDecl(String name, String publicId, String systemId, String notation)
      throws SAXException {
    pass(() -> targets.dtd.unparsedEntityDecl(name, publicId, systemId, notation));
  }

  @Override
  public void elementDecl(String name, String model) throws SAXException {
    pass(() -> targets.declarations.elementDecl(name, model));
  }

  @Override
  public void attributeDecl(String element, String name, String type, String mode, String value)
      throws SAXException {
    pass(() -> targets.declarations.attributeDecl(element, name, type, mode, value));
  }

  @Override
  public void internalEntityDecl(String name, String value) throws SAXException {
    pass(() -> targets.declarations.internalEntityDecl(name, value));
  }

  @Override
  public void externalEntityDecl(String name, String publicId, String systemId)
      throws SAXException {
    pass(() -> targets.declarations.externalEntityDecl(name, publicId, systemId));
  }

  final void expectRoot() throws SAXException {
    document().expectRoot();
  }

  /** Frees all that is held, and forgets the document. */
  final void reset() {
    dropDocument();
    mappings.clear();
    locator.follow(null);
  }

  private void dropDocument() {
    if (document != null) {
      document.release();
      document = null;
    }
    isFragment = true;
    inDtd = false;
    inCdata = false;
    leftUnseenElement = false;
  }

  /** Some producers end a section that they never started. */
  private void setInCdata(boolean inside) throws SAXException {
    if (inCdata != inside) {
      inCdata = inside;
      add(input().cdataBoundary());
    }
  }

  private SaxDocument document() {
    if (document == null) {
      document = new SaxDocument(configs.get(), targets, locator);
    }
    return document;
  }

  private SaxInput input() {
    return document().input;
  }

  private void add(Event event) throws SAXException {
    document().add(event);
  }

  private void pass(SaxDocument.Step call) throws SAXException {
    document().guarded(call);
  }
}
