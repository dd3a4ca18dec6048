package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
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

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.Name;
import io.github.xmlsort.internal.event.NameTable;
import io.github.xmlsort.internal.event.Scope.CorrectedNamespaces;
import io.github.xmlsort.internal.event.Scope.LiveNamespaces;
import java.util.HashMap;
import java.util.Map;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLStreamReader2;
import org.jspecify.annotations.Nullable;

/**
 * Adapts an {@link XMLStreamReader} as the source of a {@link PullFilter}. The first event is the
 * one on which the reader stands, so a filter can be attached in the middle of a document.
 */
final class CursorSource implements PullFilter.Source {
  private final XMLStreamReader reader;
  private final @Nullable XMLStreamReader2 extended;
  private boolean started;
  private int depth;

  CursorSource(XMLStreamReader reader) {
    this.reader = reader;
    this.extended = reader instanceof XMLStreamReader2 stax2 ? stax2 : null;
  }

  @Override
  public boolean hasNext() throws XMLStreamException {
    return !started || reader.hasNext();
  }

  @Override
  public void read(Event event, NameTable names) throws XMLStreamException {
    event.type = started ? reader.next() : reader.getEventType();
    started = true;
    event.position.set(reader.getLocation());
    switch (event.type) {
      case START_ELEMENT -> readStartTag(event, names);
      case END_ELEMENT -> readEndTag(event, names);
      case CHARACTERS, CDATA, SPACE ->
          event.setText(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
      case COMMENT -> event.setText(reader.getText());
      case PROCESSING_INSTRUCTION -> event.setLabelled(reader.getPITarget(), reader.getPIData());
      case ENTITY_REFERENCE -> event.setLabelled(reader.getLocalName(), reader.getText());
      case DTD -> event.setLabelled("", reader.getText());
      case START_DOCUMENT, END_DOCUMENT -> event.setLabelled("", null);
      default -> throw event.unexpected("the content of a document");
    }
  }

  @Override
  public boolean startsDocument() {
    int type = reader.getEventType();
    boolean atRoot = type == START_ELEMENT && extended != null && extended.getDepth() == 1;
    return (type == START_DOCUMENT || atRoot)
        && !PullFilter.allowsSeveralRoots(reader::getProperty);
  }

  @Override
  public @Nullable NamespaceContext namespaces() {
    if (reader.getEventType() == START_DOCUMENT || reader.getEventType() == END_DOCUMENT) {
      return null;
    }
    NamespaceContext lasting = extended == null ? null : extended.getNonTransientNamespaceContext();
    return lasting == null ? new LiveNamespaces(this::namespacesAroundTag) : lasting;
  }

  /**
   * Returns the namespaces outside the current tag. While a sorted list is being returned, the
   * wrapped reader already stands on the tag that ended it.
   */
  private NamespaceContext namespacesAroundTag() {
    Map<String, String> declared = new HashMap<>();
    for (int i = 0; reader.isStartElement() && i < reader.getNamespaceCount(); i++) {
      declared.put(requireNonNullElse(reader.getNamespacePrefix(i), ""), "");
    }
    return new CorrectedNamespaces(new LiveNamespaces(reader::getNamespaceContext), declared);
  }

  /** An end tag is stored without its name if the start tag was seen. */
  private void readEndTag(Event event, NameTable names) {
    if (depth > 0) {
      depth--;
    } else {
      readTag(event, names);
    }
  }

  private void readStartTag(Event event, NameTable names) throws XMLStreamException {
    depth++;
    readTag(event, names);
    event.empty = extended != null && extended.isEmptyElement();
    for (int i = 0, count = reader.getAttributeCount(); i < count; i++) {
      Name name =
          names.attribute(
              reader.getAttributePrefix(i),
              reader.getAttributeLocalName(i),
              reader.getAttributeNamespace(i),
              reader.getAttributeType(i));
      event.attributes.add(
          new Event.Attr(name, reader.getAttributeValue(i), reader.isAttributeSpecified(i)));
    }
  }

  private void readTag(Event event, NameTable names) {
    event.setTag(
        names.element(reader.getPrefix(), reader.getLocalName(), reader.getNamespaceURI()), false);
    for (int i = 0, count = reader.getNamespaceCount(); i < count; i++) {
      event.declarations.add(
          names.declaration(reader.getNamespacePrefix(i), reader.getNamespaceURI(i)));
    }
  }
}
