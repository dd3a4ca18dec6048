package io.github.xmlsort.internal.event.filter;

import io.github.xmlsort.internal.event.FilterConfig;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** Makes the four StAX filters. Immutable and thread-safe, unlike what it makes. */
public record Filters(FilterConfig config) {
  public XMLStreamReader around(XMLStreamReader reader) {
    return new SortedStreamReader(config, reader);
  }

  public XMLEventReader around(XMLEventReader reader) {
    return new SortedEventReader(config, reader);
  }

  public XMLStreamWriter around(XMLStreamWriter writer) {
    return new SortingStreamWriter(config, writer);
  }

  public XMLEventWriter around(XMLEventWriter writer) {
    return new SortingEventWriter(config, writer);
  }
}
