package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.ENTITY_REFERENCE;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.FilterConfig;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** A cursor over the sorted events of another. */
final class SortedCursor extends EventCursor {
  private final PullFilter filter;
  private final XMLStreamReader source;

  SortedCursor(FilterConfig config, XMLStreamReader source) {
    this(new PullFilter(config, new CursorSource(source)), source);
  }

  private SortedCursor(PullFilter filter, XMLStreamReader source) {
    super(filter.event());
    this.filter = filter;
    this.source = source;
  }

  /** Moves to the first event, since a cursor always stands on one. */
  void start() {
    try {
      filter.next();
    } catch (XMLStreamException e) {
      // The filter keeps it, and throws it again at the first call that may throw.
    }
  }

  /** Returns the number of start tags less the number of end tags so far. */
  int depth() {
    return filter.depth();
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
      source.close();
    }
  }

  // At the declaration and the DOCTYPE the source has not read ahead, so it can answer these.

  @Override
  public @Nullable Object getProperty(String name) {
    return source.getProperty(name);
  }

  @Override
  public @Nullable String getEncoding() {
    return source.getEncoding();
  }

  @Override
  public @Nullable String getCharacterEncodingScheme() {
    return source.getCharacterEncodingScheme();
  }

  @Override
  public @Nullable String getVersion() {
    return source.getVersion();
  }

  @Override
  public boolean isStandalone() {
    return source.isStandalone();
  }

  @Override
  public boolean standaloneSet() {
    return source.standaloneSet();
  }
}
