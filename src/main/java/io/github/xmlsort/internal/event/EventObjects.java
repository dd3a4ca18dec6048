package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.XMLConstants.XMLNS_ATTRIBUTE;
import static javax.xml.stream.XMLStreamConstants.CDATA;
import static javax.xml.stream.XMLStreamConstants.CHARACTERS;
import static javax.xml.stream.XMLStreamConstants.COMMENT;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.PROCESSING_INSTRUCTION;
import static javax.xml.stream.XMLStreamConstants.SPACE;
import static javax.xml.stream.XMLStreamConstants.START_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.xml.Escaper;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Queue;
import javax.xml.namespace.NamespaceContext;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.Characters;
import javax.xml.stream.events.Comment;
import javax.xml.stream.events.EntityDeclaration;
import javax.xml.stream.events.EntityReference;
import javax.xml.stream.events.Namespace;
import javax.xml.stream.events.ProcessingInstruction;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.codehaus.stax2.ri.evt.AttributeEventImpl;
import org.codehaus.stax2.ri.evt.CharactersEventImpl;
import org.codehaus.stax2.ri.evt.CommentEventImpl;
import org.codehaus.stax2.ri.evt.EndElementEventImpl;
import org.codehaus.stax2.ri.evt.EntityReferenceEventImpl;
import org.codehaus.stax2.ri.evt.NamespaceEventImpl;
import org.codehaus.stax2.ri.evt.ProcInstrEventImpl;
import org.codehaus.stax2.ri.evt.StartElementEventImpl;
import org.jspecify.annotations.Nullable;

/**
 * Converts between {@link Event} and the {@link XMLEvent} objects of the StAX event API. An
 * instance serves one document, since it remembers that document's entity declarations.
 */
public final class EventObjects {
  /** A start tag that knows the namespaces of its ancestors, which the superclass does not. */
  private static final class StartTag extends StartElementEventImpl {
    private final Scope scope;

    StartTag(Location location, Event event) {
      super(
          location,
          event.name().qualified(),
          attributes(event, location),
          namespaces(event, location),
          event.scope);
      scope = event.scope;
    }

    @Override
    public NamespaceContext getNamespaceContext() {
      return scope;
    }

    @Override
    public @Nullable String getNamespaceURI(String prefix) {
      return scope.uriOrNull(prefix);
    }
  }

  private static final class TypedAttribute extends AttributeEventImpl {
    private final @Nullable String type;

    TypedAttribute(Location location, Event.Attr attribute) {
      super(location, attribute.name().qualified(), attribute.value(), attribute.specified());
      type = attribute.name().type;
    }

    @Override
    public @Nullable String getDTDType() {
      return type;
    }

    @Override
    public void writeAsEncodedUnicode(Writer out) throws XMLStreamException {
      writeAttribute(out, getName(), getValue());
    }
  }

  private static final class Declaration extends NamespaceEventImpl {
    Declaration(Location location, String uri) {
      super(location, uri);
    }

    Declaration(Location location, String prefix, String uri) {
      super(location, prefix, uri);
    }

    @Override
    public void writeAsEncodedUnicode(Writer out) throws XMLStreamException {
      writeAttribute(out, getName(), getValue());
    }
  }

  private static final class Instruction extends ProcInstrEventImpl {
    Instruction(Location location, String target, @Nullable String data) {
      super(location, target, data);
    }

    @Override
    public void writeAsEncodedUnicode(Writer out) throws XMLStreamException {
      String data = getData() == null || getData().isEmpty() ? "" : " " + getData();
      write(out, "<?" + getTarget() + data + "?>");
    }
  }

  /** Text or a CDATA section. */
  private static final class Text extends CharactersEventImpl {
    private final int type;

    Text(Location location, Event event, int type) {
      super(location, event.text(), event.type == CDATA);
      this.type = type;
    }

    @Override
    public int getEventType() {
      return type;
    }

    @Override
    public void writeAsEncodedUnicode(Writer out) throws XMLStreamException {
      if (isCData()) {
        // A parser that joins adjacent sections can report one with the closing mark inside it.
        write(out, "<![CDATA[" + getData().replace("]]>", "]]]]><![CDATA[>") + "]]>");
      } else {
        write(out, Escaper.TEXT.escape(getData()));
      }
    }
  }

  private final Map<String, EntityDeclaration> entities = new HashMap<>();

  /** Events that never change their order, and are handed on as the same objects. */
  private final Queue<XMLEvent> unmoved = new ArrayDeque<>();

  /** Implementations differ in the type of a CDATA section, and their consumers rely on it. */
  private int cdataType = CDATA;

  public void read(XMLEvent from, Event event, NameTable names) throws XMLStreamException {
    event.type = from.getEventType();
    event.position.set(from.getLocation());
    switch (event.type) {
      case START_ELEMENT -> readStartTag(from.asStartElement(), event, names);
      case END_ELEMENT ->
          readTag(from.asEndElement().getName(), from.asEndElement().getNamespaces(), event, names);
      case CHARACTERS, CDATA, SPACE -> readCharacters((Characters) from, event);
      case COMMENT -> event.setText(requireNonNullElse(((Comment) from).getText(), ""));
      case ENTITY_REFERENCE -> readReference((EntityReference) from, event);
      case PROCESSING_INSTRUCTION -> {
        ProcessingInstruction instruction = (ProcessingInstruction) from;
        event.setLabelled(instruction.getTarget(), instruction.getData());
      }
      case START_DOCUMENT, DTD, END_DOCUMENT -> {
        event.setLabelled("", null);
        unmoved.add(from);
      }
      default -> throw event.unexpected("the content of a document");
    }
  }

  public XMLEvent create(Event event) {
    Location location = event.position.location();
    return switch (event.type) {
      case START_ELEMENT -> new StartTag(location, event);
      case END_ELEMENT ->
          new EndElementEventImpl(
              location, event.name().qualified(), namespaces(event, location).iterator());
      case CHARACTERS -> new Text(location, event, CHARACTERS);
      case CDATA -> new Text(location, event, cdataType);
      case SPACE -> CharactersEventImpl.createIgnorableWS(location, event.text());
      case COMMENT -> new CommentEventImpl(location, event.text());
      case ENTITY_REFERENCE -> createReference(event.label, location);
      case PROCESSING_INSTRUCTION -> new Instruction(location, event.label, event.data);
      default -> unmoved.remove();
    };
  }

  public static Name declaration(Namespace namespace, NameTable names) {
    String prefix = namespace.getPrefix();
    return names.declaration(
        XMLNS_ATTRIBUTE.equals(prefix) ? "" : prefix, namespace.getNamespaceURI());
  }

  public static Event.Attr attribute(Attribute attribute, NameTable names) {
    QName name = attribute.getName();
    String type = attribute.getDTDType();
    Name listed =
        names.attribute(name.getPrefix(), name.getLocalPart(), name.getNamespaceURI(), type);
    return new Event.Attr(listed, attribute.getValue(), attribute.isSpecified());
  }

  private static void readStartTag(StartElement from, Event event, NameTable names) {
    readTag(from.getName(), from.getNamespaces(), event, names);
    for (Iterator<Attribute> attributes = from.getAttributes(); attributes.hasNext(); ) {
      event.attributes.add(attribute(attributes.next(), names));
    }
  }

  private static void readTag(
      QName name, Iterator<Namespace> namespaces, Event event, NameTable names) {
    event.setTag(
        names.element(name.getPrefix(), name.getLocalPart(), name.getNamespaceURI()), false);
    while (namespaces.hasNext()) {
      Name declaration = declaration(namespaces.next(), names);
      // The JDK's Transformer lists the default namespace twice, once with the prefix "xmlns".
      if (!declaration.prefixOrEmpty().isEmpty() || !event.declarations.contains(declaration)) {
        event.declarations.add(declaration);
      }
    }
  }

  private void readCharacters(Characters from, Event event) {
    if (from.isCData()) {
      cdataType = from.getEventType();
    }
    event.type = from.isCData() ? CDATA : from.isIgnorableWhiteSpace() ? SPACE : CHARACTERS;
    event.setText(requireNonNullElse(from.getData(), ""));
  }

  private void readReference(EntityReference from, Event event) {
    EntityDeclaration declaration = from.getDeclaration();
    if (declaration != null) {
      entities.putIfAbsent(from.getName(), declaration);
    }
    event.setLabelled(
        from.getName(), declaration == null ? null : declaration.getReplacementText());
  }

  private XMLEvent createReference(String name, Location location) {
    EntityDeclaration declaration = entities.get(name);
    return new EntityReferenceEventImpl(location, declaration) {
      @Override
      public String getName() {
        return name; // there may be no declaration to ask
      }
    };
  }

  @SuppressWarnings("NonApiType") // what the constructor of a start tag takes
  private static ArrayList<Attribute> attributes(Event event, Location location) {
    ArrayList<Attribute> attributes = new ArrayList<>(event.attributes.size());
    for (Event.Attr attribute : event.attributes) {
      attributes.add(new TypedAttribute(location, attribute));
    }
    return attributes;
  }

  @SuppressWarnings("NonApiType") // what the constructor of a start tag takes
  private static ArrayList<Namespace> namespaces(Event event, Location location) {
    ArrayList<Namespace> namespaces = new ArrayList<>(event.declarations.size());
    for (Name name : event.declarations) {
      namespaces.add(
          name.prefixOrEmpty().isEmpty()
              ? new Declaration(location, name.uriOrEmpty())
              : new Declaration(location, name.prefixOrEmpty(), name.uriOrEmpty()));
    }
    return namespaces;
  }

  private static void writeAttribute(Writer out, QName name, String value)
      throws XMLStreamException {
    String prefix = name.getPrefix().isEmpty() ? "" : name.getPrefix() + ":";
    write(out, prefix + name.getLocalPart() + "=\"" + Escaper.ATTRIBUTE.escape(value) + "\"");
  }

  /**
   * Writes markup for an event object. Stax2's own event classes join an instruction's target to
   * its data, and leave characters unescaped that a parser would normalise, so each is overridden.
   */
  private static void write(Writer out, String markup) throws XMLStreamException {
    try {
      out.write(markup);
    } catch (IOException e) {
      throw new XMLStreamException(e);
    }
  }
}
