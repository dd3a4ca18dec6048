package io.github.xmlsort.internal.stax;

import io.github.xmlsort.internal.stax.engine.FilterConfig;
import io.github.xmlsort.internal.stax.reader.SortedEventReader;
import io.github.xmlsort.internal.stax.reader.SortedStreamReader;
import io.github.xmlsort.internal.stax.writer.SortingEventWriter;
import io.github.xmlsort.internal.stax.writer.SortingStreamWriter;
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
