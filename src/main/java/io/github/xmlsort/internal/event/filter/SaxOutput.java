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
  /** Carries a handler's own exception through the pipeline, which knows only those of I/O. */
  static final class HandlerFailure extends IOException {
    private static final long serialVersionUID = 1;

    final SAXException thrown;

    HandlerFailure(SAXException thrown) {
      super(thrown);
      this.thrown = thrown;
    }
  }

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
  public void write(byte[] bytes, int offset, int length) throws HandlerFailure {
    decoder.write(bytes, offset, length);
    locator.replay(decoder.event.position);
    try {
      while (decoder.hasNext()) {
        decoder.next();
        report(decoder.event, targets.content());
      }
    } catch (SAXException e) {
      throw new HandlerFailure(e);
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
    targets
        .content()
        .startElement(
            SaxNames.uri(name), SaxNames.localName(name), SaxNames.qName(name), attributes);
  }

  private void add(Event.Attr attribute) {
    Name name = attribute.name();
    int index = attributes.getLength();
    attributes.addAttribute(
        SaxNames.uri(name),
        SaxNames.localName(name),
        SaxNames.qName(name),
        requireNonNullElse(name.type, SaxNames.CDATA),
        attribute.value());
    attributes.setDeclared(index, name.type != null);
    attributes.setSpecified(index, attribute.specified());
  }

  private void endElement(Event event) throws SAXException {
    Name name = event.name();
    targets
        .content()
        .endElement(SaxNames.uri(name), SaxNames.localName(name), SaxNames.qName(name));
    for (Name declaration : event.declarations) {
      targets.content().endPrefixMapping(declaration.prefixOrEmpty());
    }
  }
}
