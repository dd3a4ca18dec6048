package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNullElse;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.FilterConfig;
import java.util.List;
import java.util.Objects;
import javax.xml.namespace.NamespaceContext;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.util.StreamReaderDelegate;
import org.jspecify.annotations.Nullable;

/**
 * An {@link XMLStreamReader} that returns the events of another in sorted order. A {@link
 * PullFilter} does the sorting, and {@link SortedStreamReader} adds the Stax2 interface.
 */
final class SortedCursor extends StreamReaderDelegate {
  final Event event;
  final PullFilter filter;

  SortedCursor(FilterConfig config, XMLStreamReader source) {
    // Only the properties and the XML declaration are left to the source. It can answer for those,
    // since it has not read ahead at the declaration or the DOCTYPE.
    super(source);
    this.filter = new PullFilter(config, new CursorSource(source));
    this.event = filter.event();
  }

  /** Moves to the first event, since a cursor always stands on one. */
  void start() {
    try {
      filter.next();
    } catch (XMLStreamException e) {
      // The filter keeps it, and throws it again at the first call that may throw.
    }
  }

  @Override
  public boolean hasNext() {
    return filter.hasNext();
  }

  @Override
  public int next() throws XMLStreamException {
    return filter.next();
  }

  @Override
  public int nextTag() throws XMLStreamException {
    do {
      next();
    } while (event.isSkippable());
    if (!hasName()) {
      throw event.unexpected("a start or end tag");
    }
    return event.type;
  }

  @Override
  public String getElementText() throws XMLStreamException {
    require(START_ELEMENT, null, null);
    StringBuilder text = new StringBuilder();
    while (next() != END_ELEMENT) {
      event.appendTo(text);
    }
    return text.toString();
  }

  @Override
  public void require(int type, @Nullable String uri, @Nullable String localName)
      throws XMLStreamException {
    if (type != event.type) {
      throw event.unexpected(Event.describe(type));
    }
    boolean named = hasName() || type == ENTITY_REFERENCE;
    if (localName != null && !(named && localName.equals(getLocalName()))) {
      throw event.unexpected("the name " + localName);
    }
    if (uri != null && !(hasName() && uri.equals(event.name().uriOrEmpty()))) {
      throw event.unexpected("the namespace '" + uri + "'");
    }
  }

  @Override
  public void close() throws XMLStreamException {
    try {
      filter.close();
    } finally {
      super.close();
    }
  }

  // The current event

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
