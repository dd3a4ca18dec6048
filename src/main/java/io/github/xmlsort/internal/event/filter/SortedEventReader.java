package io.github.xmlsort.internal.event.filter;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.event.Event;
import io.github.xmlsort.internal.event.EventObjects;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.FilterException;
import io.github.xmlsort.internal.event.NameTable;
import java.util.NoSuchElementException;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.StartElement;
import javax.xml.stream.events.XMLEvent;
import org.jspecify.annotations.Nullable;

/** An event reader over the sorted events of another. */
public final class SortedEventReader implements XMLEventReader {
  private final XMLEventReader source;
  private final EventObjects objects = new EventObjects();
  private final PullFilter filter;

  /** Is the filter's current event, if it has not been taken yet. */
  private @Nullable XMLEvent peeked;

  private boolean afterStartTag;

  public SortedEventReader(FilterConfig config, XMLEventReader source) {
    this.source = source;
    this.filter = new PullFilter(config, new ObjectSource());
  }

  @Override
  public boolean hasNext() {
    return peeked != null || filter.hasNext();
  }

  @Override
  public @Nullable XMLEvent peek() throws XMLStreamException {
    if (peeked == null && filter.hasNext()) {
      peeked = read();
    }
    return peeked;
  }

  @Override
  public XMLEvent nextEvent() throws XMLStreamException {
    XMLEvent next = peeked == null ? read() : peeked;
    peeked = null;
    afterStartTag = next.isStartElement();
    return next;
  }

  @Override
  public Object next() {
    try {
      return nextEvent();
    } catch (XMLStreamException e) {
      throw new NoSuchElementException(e.getMessage(), e);
    }
  }

  @Override
  public XMLEvent nextTag() throws XMLStreamException {
    XMLEvent next = nextEvent();
    while (next.isStartDocument() || filter.event().isSkippable()) {
      next = nextEvent();
    }
    if (!next.isStartElement() && !next.isEndElement()) {
      throw filter.event().unexpected("a start or end tag");
    }
    return next;
  }

  @Override
  public String getElementText() throws XMLStreamException {
    if (!afterStartTag) {
      throw new FilterException(
          filter.event().position,
          "the text of an element can be read only right after its start tag");
    }
    StringBuilder text = new StringBuilder();
    while (!nextEvent().isEndElement()) {
      filter.event().appendTo(text);
    }
    return text.toString();
  }

  @Override
  public @Nullable Object getProperty(String name) {
    return source.getProperty(name);
  }

  @Override
  public void close() throws XMLStreamException {
    peeked = null;
    try {
      filter.close();
    } finally {
      source.close();
    }
  }

  private XMLEvent read() throws XMLStreamException {
    filter.next();
    return objects.create(filter.event());
  }

  private final class ObjectSource implements PullFilter.Source {
    private @Nullable XMLEvent latest;

    @Override
    public boolean hasNext() {
      return source.hasNext();
    }

    @Override
    public void read(Event event, NameTable names) throws XMLStreamException {
      latest = source.nextEvent();
      objects.read(latest, event, names);
    }

    @Override
    public boolean startsDocument() {
      return requireNonNull(latest).isStartDocument()
          && !PullFilter.allowsSeveralRoots(source::getProperty);
    }

    @Override
    public @Nullable NamespaceContext namespaces() {
      return latest instanceof StartElement tag ? tag.getNamespaceContext() : null;
    }
  }
}
