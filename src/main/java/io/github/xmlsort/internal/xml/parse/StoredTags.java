package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.MarkupScanner.Attribute;
import io.github.xmlsort.internal.xml.TagFormat;
import java.util.ArrayList;
import java.util.List;

/** The format of a document's start tags, which are stored as they are written. */
public final class StoredTags implements TagFormat {
  @Override
  public List<Span> attributes(byte[] stored, int start, int end) {
    MarkupScanner scanner = new MarkupScanner(stored, end);
    List<Span> spans = new ArrayList<>();
    Attribute next = scanner.attributeAfter(scanner.nameEnd(start + 1));
    for (; next != null; next = scanner.attributeAfter(next.end())) {
      spans.add(new Span(next.start(), next.end(), next.start(), next.nameEnd()));
    }
    return spans;
  }
}
