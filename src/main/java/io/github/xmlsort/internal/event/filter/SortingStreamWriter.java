package io.github.xmlsort.internal.event.filter;

import static io.github.xmlsort.internal.event.Name.orEmpty;
import static java.util.Objects.requireNonNull;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE_NS_URI;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Scope.CorrectedNamespaces;
import io.github.xmlsort.internal.event.Scope.LiveNamespaces;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;
import org.jspecify.annotations.Nullable;

/**
 * A cursor writer that sorts. Prefixes are looked up when a call is made, and not when the target
 * gets it: by then its record may have moved in front of the {@code setPrefix} that it relies on.
 */
public final class SortingStreamWriter implements XMLStreamWriter {
  private final XMLStreamWriter writer;
  private final CursorTarget target = new CursorTarget();
  private final PushFilter filter;
  private final NameTable names;
  private final boolean repairs;

  public SortingStreamWriter(FilterConfig config, XMLStreamWriter writer) {
    this.writer = writer;

    this.filter = new PushFilter(config, target, new LiveNamespaces(target::namespaces));
    this.names = filter.names;
    this.repairs = repairs(writer);
  }

  @Override
  public void writeStartElement(String localName) throws XMLStreamException {
    start(names.bare(localName, ""), false);
  }

  @Override
  public void writeStartElement(@Nullable String uri, String localName) throws XMLStreamException {
    start(lookUp(uri, localName), false);
  }

  @Override
  public void writeStartElement(@Nullable String prefix, String localName, @Nullable String uri)
      throws XMLStreamException {
    start(names.element(orEmpty(prefix), localName, orEmpty(uri)), false);
  }

  @Override
  public void writeEmptyElement(String localName) throws XMLStreamException {
    start(names.bare(localName, ""), true);
  }

  @Override
  public void writeEmptyElement(@Nullable String uri, String localName) throws XMLStreamException {
    start(lookUp(uri, localName), true);
  }

  @Override
  public void writeEmptyElement(@Nullable String prefix, String localName, @Nullable String uri)
      throws XMLStreamException {
    start(names.element(orEmpty(prefix), localName, orEmpty(uri)), true);
  }

  @Override
  public void writeEndElement() throws XMLStreamException {
    filter.endElement();
  }

  @Override
  public void writeAttribute(String localName, @Nullable String value) throws XMLStreamException {
    add(names.bare(localName, ""), value);
  }

  @Override
  public void writeAttribute(@Nullable String uri, String localName, @Nullable String value)
      throws XMLStreamException {
    String prefix = uri == null || uri.isEmpty() ? "" : filter.scope().attributePrefix(uri);
    add(names.attribute(prefix, localName, orEmpty(uri), null), value);
  }

  @Override
  public void writeAttribute(
      @Nullable String prefix, @Nullable String uri, String localName, @Nullable String value)
      throws XMLStreamException {
    add(names.attribute(orEmpty(prefix), localName, orEmpty(uri), null), value);
  }

  @Override
  public void writeNamespace(@Nullable String prefix, @Nullable String uri)
      throws XMLStreamException {
    Name declaration = names.declaration(XMLNS_ATTRIBUTE.equals(prefix) ? "" : prefix, uri);
    if (filter.isUntouched()) {
      target.writeDeclaration(declaration);
    } else {
      filter.add(declaration);
    }
  }

  @Override
  public void writeDefaultNamespace(@Nullable String uri) throws XMLStreamException {
    writeNamespace("", uri);
  }

  @Override
  public void writeCharacters(@Nullable String text) throws XMLStreamException {
    text(CHARACTERS, text);
  }

  @Override
  public void writeCharacters(char[] text, int start, int length) throws XMLStreamException {
    Objects.checkFromIndexSize(start, length, text.length);
    filter.begin(CHARACTERS).setText(text, start, length);
    filter.send();
  }

  @Override
  public void writeCData(String data) throws XMLStreamException {
    text(CDATA, data);
  }

  @Override
  public void writeComment(@Nullable String data) throws XMLStreamException {
    text(COMMENT, data);
  }

  @Override
  public void writeProcessingInstruction(String name) throws XMLStreamException {
    writeProcessingInstruction(name, null);
  }

  @Override
  public void writeProcessingInstruction(String name, @Nullable String data)
      throws XMLStreamException {
    filter.begin(PROCESSING_INSTRUCTION).setLabelled(requireNonNull(name), data);
    filter.send();
  }

  @Override
  public void writeEntityRef(String name) throws XMLStreamException {
    filter.begin(ENTITY_REFERENCE).setLabelled(requireNonNull(name), null);
    filter.send();
  }

  @Override
  public void writeDTD(String dtd) throws XMLStreamException {
    filter.prolog(() -> writer.writeDTD(dtd));
  }

  @Override
  public void writeStartDocument() throws XMLStreamException {
    filter.prolog(writer::writeStartDocument);
  }

  @Override
  public void writeStartDocument(String version) throws XMLStreamException {
    filter.prolog(() -> writer.writeStartDocument(version));
  }

  @Override
  public void writeStartDocument(String encoding, String version) throws XMLStreamException {
    filter.prolog(() -> writer.writeStartDocument(encoding, version));
  }

  @Override
  public void writeEndDocument() throws XMLStreamException {
    filter.endDocument(writer::writeEndDocument);
  }

  @Override
  public void flush() throws XMLStreamException {
    filter.flush(writer::flush);
  }

  @Override
  public void close() throws XMLStreamException {
    filter.close(writer::close);
  }

  @Override
  public @Nullable String getPrefix(String uri) {
    return filter.scope().getPrefix(uri);
  }

  @Override
  public void setPrefix(String prefix, @Nullable String uri) {
    filter.bind(prefix, orEmpty(uri));
  }

  @Override
  public void setDefaultNamespace(@Nullable String uri) {
    setPrefix("", uri);
  }

  @Override
  public void setNamespaceContext(NamespaceContext context) throws XMLStreamException {
    writer.setNamespaceContext(context);
  }

  @Override
  public NamespaceContext getNamespaceContext() {
    return new LiveNamespaces(filter::scope);
  }

  @Override
  public @Nullable Object getProperty(String name) {
    return writer.getProperty(name);
  }

  private Name lookUp(@Nullable String uri, String localName) throws XMLStreamException {
    filter.begin(START_ELEMENT); // the prefixes of an empty element before it end here
    return names.element(getPrefix(orEmpty(uri)), localName, orEmpty(uri));
  }

  private void start(Name name, boolean empty) throws XMLStreamException {
    filter.begin(START_ELEMENT).setTag(name, empty);
    filter.send();
    if (repairs && name.prefix != null) {
      filter.bind(name.prefix, name.uriOrEmpty());
    }
  }

  private void add(Name name, @Nullable String value) throws XMLStreamException {
    Event.Attr attribute = new Event.Attr(name, orEmpty(value), true);
    if (filter.isUntouched()) {
      target.writeAttribute(attribute);
      return;
    }
    filter.add(attribute);
    if (name.pathUri.equals(XMLNS_ATTRIBUTE_NS_URI)) {
      String declared = name.pathLocal;
      filter.bind(declared.equals(XMLNS_ATTRIBUTE) ? "" : declared, attribute.value());
    } else if (repairs && !name.prefixOrEmpty().isEmpty()) {
      filter.bind(name.prefixOrEmpty(), name.uriOrEmpty());
    }
  }

  private void text(int type, @Nullable String text) throws XMLStreamException {
    filter.begin(type).setText(orEmpty(text));
    filter.send();
  }

  private static boolean repairs(XMLStreamWriter writer) {
    try {
      return Boolean.TRUE.equals(writer.getProperty(XMLOutputFactory.IS_REPAIRING_NAMESPACES));
    } catch (IllegalArgumentException | UnsupportedOperationException unknownProperty) {
      return false;
    }
  }

  /**
   * Replays sorted events on the wrapped writer. It uses the same overloads that the caller used on
   * the filter, since they treat prefixes differently.
   */
  private final class CursorTarget implements PushFilter.Target {

    /** A writer leaves an empty element open until its next call, with these prefixes rebound. */
    private Map<String, String> aroundEmptyElement = Map.of();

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
        bindings.put(prefix, orEmpty(namespaces().getNamespaceURI(prefix)));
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
}
