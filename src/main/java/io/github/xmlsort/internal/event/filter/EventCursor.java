package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.event.Event;
import java.util.List;
import java.util.Objects;
import javax.xml.namespace.NamespaceContext;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** The part of a cursor reader that tells of the current event. */
abstract class EventCursor implements XMLStreamReader {
  final Event event;

  EventCursor(Event event) {
    this.event = event;
  }

  @Override
  public int getEventType() {
    return event.type;
  }

  @Override
  public boolean isStartElement() {
    return event.type == START_ELEMENT;
  }

  @Override
  public boolean isEndElement() {
    return event.type == END_ELEMENT;
  }

  @Override
  public boolean isCharacters() {
    return event.type == CHARACTERS;
  }

  @Override
  public boolean isWhiteSpace() {
    return event.isWhiteSpace();
  }

  @Override
  public Location getLocation() {
    return event.position.location();
  }

  @Override
  public boolean hasName() {
    return isStartElement() || isEndElement();
  }

  @Override
  public QName getName() {
    return tag().name().qualified();
  }

  @Override
  public String getLocalName() {
    return event.type == ENTITY_REFERENCE ? event.label : tag().name().local;
  }

  @Override
  public @Nullable String getNamespaceURI() {
    return hasName() ? event.name().uri : null;
  }

  @Override
  public @Nullable String getNamespaceURI(int index) {
    return tag().declarations.get(index).uri;
  }

  @Override
  public @Nullable String getNamespaceURI(String prefix) {
    return event.scope.uriOrNull(prefix);
  }

  @Override
  public @Nullable String getPrefix() {
    return hasName() ? event.name().prefix : null;
  }

  @Override
  public int getAttributeCount() {
    return attributes().size();
  }

  @Override
  public QName getAttributeName(int index) {
    return attributes().get(index).name().qualified();
  }

  @Override
  public @Nullable String getAttributeNamespace(int index) {
    return attributes().get(index).name().uri;
  }

  @Override
  public String getAttributeLocalName(int index) {
    return attributes().get(index).name().local;
  }

  @Override
  public @Nullable String getAttributePrefix(int index) {
    return attributes().get(index).name().prefix;
  }

  @Override
  public @Nullable String getAttributeType(int index) {
    return attributes().get(index).name().type;
  }

  @Override
  public String getAttributeValue(int index) {
    return attributes().get(index).value();
  }

  @Override
  public boolean isAttributeSpecified(int index) {
    return attributes().get(index).specified();
  }

  /** A null namespace stands for any, and then an attribute in none is preferred. */
  @Override
  public @Nullable String getAttributeValue(@Nullable String uri, String localName) {
    String inAnyNamespace = null;
    for (Event.Attr attribute : attributes()) {
      if (attribute.name().local.equals(localName)) {
        if (attribute.name().uriOrEmpty().equals(requireNonNullElse(uri, ""))) {
          return attribute.value();
        }
        inAnyNamespace = inAnyNamespace == null ? attribute.value() : inAnyNamespace;
      }
    }
    return uri == null ? inAnyNamespace : null;
  }

  @Override
  public int getNamespaceCount() {
    return tag().declarations.size();
  }

  @Override
  public @Nullable String getNamespacePrefix(int index) {
    return tag().declarations.get(index).prefix;
  }

  @Override
  public NamespaceContext getNamespaceContext() {
    return event.scope;
  }

  @Override
  public boolean hasText() {
    return Event.hasChars(event.type) || event.type == ENTITY_REFERENCE || event.type == DTD;
  }

  @Override
  public @Nullable String getText() {
    return event.type == ENTITY_REFERENCE || event.type == DTD ? event.data : text().text();
  }

  @Override
  public char[] getTextCharacters() {
    return text().chars;
  }

  @Override
  public int getTextCharacters(int sourceStart, char[] target, int targetStart, int length) {
    Objects.checkFromIndexSize(targetStart, length, target.length);
    int count = Math.min(length, text().length - sourceStart);
    if (count <= 0) {
      return 0;
    }
    System.arraycopy(event.chars, event.start + sourceStart, target, targetStart, count);
    return count;
  }

  @Override
  public int getTextStart() {
    return text().start;
  }

  @Override
  public int getTextLength() {
    return text().length;
  }

  @Override
  public @Nullable String getPITarget() {
    return event.type == PROCESSING_INSTRUCTION ? event.label : null;
  }

  @Override
  public @Nullable String getPIData() {
    return event.type == PROCESSING_INSTRUCTION ? event.data : null;
  }

  private Event tag() {
    expect(hasName(), "a start or end tag");
    return event;
  }

  private List<Event.Attr> attributes() {
    expect(isStartElement(), "a start tag");
    return event.attributes;
  }

  private Event text() {
    if (!Event.hasChars(event.type)) {
      expect(hasText(), "text");
      event.setText(requireNonNullElse(event.data, ""));
    }
    return event;
  }

  private void expect(boolean met, String wanted) {
    if (!met) {
      throw new IllegalStateException("the reader stands on " + event + ", not on " + wanted);
    }
  }
}
