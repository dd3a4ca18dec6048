package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.EventDecoder;
import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.io.ByteSink;
import java.io.IOException;
import org.xml.sax.ContentHandler;
import org.xml.sax.SAXException;
import org.xml.sax.ext.Attributes2Impl;

/** Reports sorted events to the handlers downstream. */
final class SaxOutput implements ByteSink {

  private final Targets targets;
  private final ReplayLocator locator;
  private final EventDecoder decoder;
  private final Attributes2Impl attributes = new Attributes2Impl();
  private boolean inCdata;

  SaxOutput(Targets targets, ReplayLocator locator, NameTable names) {
    this.targets = targets;
    this.locator = locator;
    this.decoder = new EventDecoder(names);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    decoder.write(bytes, offset, length);
    locator.replay(decoder.event.position);
    try {
      while (decoder.hasNext()) {
        decoder.next();
        report(decoder.event, targets.content());
      }
    } catch (SAXException e) {
      throw new IOException(e); // the pipeline knows no other kind; SaxDocument unwraps it
    } finally {
      locator.replay(null);
    }
  }

  private void report(Event event, ContentHandler content) throws SAXException {
    if (Marks.isCdataBoundary(event)) {
      crossCdataBoundary();
    } else if (Marks.isEntityBoundary(event)) {
      Marks.reportEntityBoundary(event, targets.lexical());
    } else {
      switch (event.type) {
        case START_ELEMENT -> startElement(event);
        case END_ELEMENT -> endElement(event);
        case SPACE -> content.ignorableWhitespace(event.chars, event.start, event.length);
        case COMMENT -> targets.lexical().comment(event.chars, event.start, event.length);
        case ENTITY_REFERENCE -> content.skippedEntity(event.label.intern());
        case PROCESSING_INSTRUCTION -> content.processingInstruction(event.label, event.data);
        default -> content.characters(event.chars, event.start, event.length);
      }
    }
  }

  private void crossCdataBoundary() throws SAXException {
    inCdata = !inCdata;
    if (inCdata) {
      targets.lexical().startCDATA();
    } else {
      targets.lexical().endCDATA();
    }
  }

  private void startElement(Event event) throws SAXException {
    for (Name declaration : event.declarations) {
      targets.content().startPrefixMapping(declaration.prefixOrEmpty(), declaration.uriOrEmpty());
    }
    attributes.clear();
    for (Event.Attr attribute : event.attributes) {
      add(attribute);
    }
    Name name = event.name();
    targets.content().startElement(uri(name), localName(name), qName(name), attributes);
  }

  private void add(Event.Attr attribute) {
    Name name = attribute.name();
    int index = attributes.getLength();
    String type = requireNonNullElse(name.type, SaxInput.UNDECLARED_TYPE);
    attributes.addAttribute(uri(name), localName(name), qName(name), type, attribute.value());
    attributes.setDeclared(index, name.type != null);
    attributes.setSpecified(index, attribute.specified());
  }

  private void endElement(Event event) throws SAXException {
    Name name = event.name();
    targets.content().endElement(uri(name), localName(name), qName(name));
    for (Name declaration : event.declarations) {
      targets.content().endPrefixMapping(declaration.prefixOrEmpty());
    }
  }

  /** A namespace that {@link SaxInput} had to look up is not passed on. */
  private static String uri(Name name) {
    return name.form == Name.Form.FULL ? name.uriOrEmpty() : "";
  }

  private static String localName(Name name) {
    return name.form == Name.Form.BARE ? "" : name.local;
  }

  private static String qName(Name name) {
    return name.form == Name.Form.FULL && name.prefix == null ? "" : name.spelled();
  }
}
