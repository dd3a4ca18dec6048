package io.github.xmlsort.internal.event.filter;

import static javax.xml.stream.XMLStreamConstants.ATTRIBUTE;
import static javax.xml.stream.XMLStreamConstants.DTD;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.NAMESPACE;
import static javax.xml.stream.XMLStreamConstants.START_DOCUMENT;

import io.github.xmlsort.internal.event.EventObjects;
import io.github.xmlsort.internal.event.FilterConfig;
import io.github.xmlsort.internal.event.Scope.LiveNamespaces;
import javax.xml.namespace.NamespaceContext;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.events.Attribute;
import javax.xml.stream.events.Namespace;
import javax.xml.stream.events.XMLEvent;
import org.jspecify.annotations.Nullable;

/** An event writer that sorts. */
public final class SortingEventWriter implements XMLEventWriter {
  private final XMLEventWriter writer;
  private final EventObjects objects = new EventObjects();
  private final PushFilter filter;

  public SortingEventWriter(FilterConfig config, XMLEventWriter writer) {
    this.writer = writer;
    this.filter =
        new PushFilter(
            config,
            event -> writer.add(objects.create(event)),
            new LiveNamespaces(writer::getNamespaceContext));
  }

  @Override
  public void add(XMLEvent event) throws XMLStreamException {
    switch (event.getEventType()) {
      case START_DOCUMENT, DTD -> filter.prolog(() -> writer.add(event));
      case END_DOCUMENT -> filter.endDocument(() -> writer.add(event));
      case ATTRIBUTE, NAMESPACE -> addToTag((Attribute) event);
      default -> {
        objects.read(event, filter.begin(event.getEventType()), filter.names);
        filter.send();
      }
    }
  }

  @Override
  public void add(XMLEventReader reader) throws XMLStreamException {
    while (reader.hasNext()) {
      add(reader.nextEvent());
    }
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
  public void setPrefix(String prefix, String uri) {
    filter.bind(prefix, uri);
  }

  @Override
  public void setDefaultNamespace(String uri) {
    filter.bind("", uri);
  }

  @Override
  public void setNamespaceContext(NamespaceContext context) throws XMLStreamException {
    writer.setNamespaceContext(context);
  }

  @Override
  public NamespaceContext getNamespaceContext() {
    return new LiveNamespaces(filter::scope);
  }

  private void addToTag(Attribute attribute) throws XMLStreamException {
    if (filter.isUntouched()) {
      writer.add(attribute);
    } else if (attribute instanceof Namespace namespace) {
      filter.add(EventObjects.declaration(namespace, filter.names));
    } else {
      filter.add(EventObjects.attribute(attribute, filter.names));
    }
  }
}
