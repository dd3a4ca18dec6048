package io.github.xmlsort.internal.stax;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Settings;
import java.util.List;
import javax.xml.stream.XMLEventReader;
import javax.xml.stream.XMLEventWriter;
import javax.xml.stream.XMLStreamReader;
import javax.xml.stream.XMLStreamWriter;

/** Makes the four filters. Immutable and thread-safe, unlike what it makes. */
public record Filters(List<CompiledRule> rules, Settings settings) {
  public XMLStreamReader around(XMLStreamReader reader) {
    return new SortedStreamReader(new SortedCursor(this, reader), reader);
  }

  public XMLEventReader around(XMLEventReader reader) {
    return new SortedEventReader(this, reader);
  }

  public XMLStreamWriter around(XMLStreamWriter writer) {
    return new SortingStreamWriter(this, writer);
  }

  public XMLEventWriter around(XMLEventWriter writer) {
    return new SortingEventWriter(this, writer);
  }

  boolean sortsAttributes() {
    return rules.stream().anyMatch(compiled -> compiled.rule().sortAttributes());
  }

  /** The caller's code stays on the caller's thread, whose locks and context it may rely on. */
  boolean allowsSideThread() {
    return settings.threads() > 1
        && rules.stream().noneMatch(compiled -> compiled.order().runsForeignCode());
  }
}
