package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.CorrectedNamespaces;
import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.LiveNamespaces;
import io.github.xmlsort.internal.event.Name;
import java.util.HashMap;
import java.util.Map;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/** Makes the calls on a cursor writer that were made on the filter. */
final class CursorTarget implements PushFilter.Target {
  private final XMLStreamWriter writer;

  /** A writer leaves an empty element open until its next call, with these prefixes rebound. */
  private Map<String, String> aroundEmptyElement = Map.of();

  CursorTarget(XMLStreamWriter writer) {
    this.writer = writer;
  }

  /** Returns the namespaces that the next event will find. */
  NamespaceContext namespaces() {
    NamespaceContext own = new LiveNamespaces(writer::getNamespaceContext);
    return aroundEmptyElement.isEmpty() ? own : new CorrectedNamespaces(own, aroundEmptyElement);
  }

  @Override
  public void write(Event event) throws XMLStreamException {
    if (event.type == END_ELEMENT && event.empty) {
      return;
    }
    aroundEmptyElement = event.type == START_ELEMENT && event.empty ? bindings(event) : Map.of();
    switch (event.type) {
      case START_ELEMENT -> writeStartTag(event);
      case END_ELEMENT -> writer.writeEndElement();
      case CDATA -> writer.writeCData(event.text());
      case COMMENT -> writer.writeComment(event.text());
      case ENTITY_REFERENCE -> writer.writeEntityRef(event.label);
      case PROCESSING_INSTRUCTION -> writeInstruction(event.label, event.data);
      default -> writer.writeCharacters(event.text());
    }
  }

  void writeDeclaration(Name declaration) throws XMLStreamException {
    if (declaration.prefixOrEmpty().isEmpty()) {
      writer.writeDefaultNamespace(declaration.uriOrEmpty());
    } else {
      writer.writeNamespace(declaration.prefix, declaration.uriOrEmpty());
    }
  }

  void writeAttribute(Event.Attr attribute) throws XMLStreamException {
    Name name = attribute.name();
    if (name.form == Name.Form.BARE) {
      writer.writeAttribute(name.local, attribute.value());
    } else if (name.prefix == null) {
      writer.writeAttribute(name.uri, name.local, attribute.value());
    } else {
      writer.writeAttribute(name.prefix, name.uri, name.local, attribute.value());
    }
  }

  /** Returns what the prefixes that a tag may bind mean before it is written. */
  private Map<String, String> bindings(Event tag) {
    Map<String, String> bindings = new HashMap<>();
    addBinding(tag.name(), bindings);
    tag.declarations.forEach(declaration -> addBinding(declaration, bindings));
    tag.attributes.forEach(attribute -> addBinding(attribute.name(), bindings));
    return bindings;
  }

  private void addBinding(Name name, Map<String, String> bindings) {
    if (name.form == Name.Form.DECLARATION || !name.uriOrEmpty().isEmpty()) {
      String prefix = name.prefixOrEmpty();
      bindings.put(prefix, requireNonNullElse(namespaces().getNamespaceURI(prefix), ""));
    }
  }

  private void writeStartTag(Event event) throws XMLStreamException {
    if (event.empty) {
      writeEmptyElement(event.name());
    } else {
      writeStartElement(event.name());
    }
    for (Name declaration : event.declarations) {
      writeDeclaration(declaration);
    }
    for (Event.Attr attribute : event.attributes) {
      writeAttribute(attribute);
    }
  }

  private void writeStartElement(Name name) throws XMLStreamException {
    if (name.form == Name.Form.BARE) {
      writer.writeStartElement(name.local);
    } else if (name.prefix == null) {
      writer.writeStartElement(name.uri, name.local);
    } else {
      writer.writeStartElement(name.prefix, name.local, name.uri);
    }
  }

  private void writeEmptyElement(Name name) throws XMLStreamException {
    if (name.form == Name.Form.BARE) {
      writer.writeEmptyElement(name.local);
    } else if (name.prefix == null) {
      writer.writeEmptyElement(name.uri, name.local);
    } else {
      writer.writeEmptyElement(name.prefix, name.local, name.uri);
    }
  }

  private void writeInstruction(String target, @Nullable String data) throws XMLStreamException {
    if (data == null) {
      writer.writeProcessingInstruction(target);
    } else {
      writer.writeProcessingInstruction(target, data);
    }
  }
}
