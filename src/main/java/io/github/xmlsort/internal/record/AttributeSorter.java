package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.xml.tape.TagFormat;
import io.github.xmlsort.internal.xml.tape.TagFormat.Span;
import io.github.xmlsort.internal.xml.tape.Tape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lets the attributes of a start tag trade places: namespace declarations first, then by name. */
final class AttributeSorter {

  private final TagFormat format;
  private final Bytes sortedTag = new Bytes();

  AttributeSorter(TagFormat format) {
    this.format = format;
  }

  /** Returns the tag's new stored bytes, or null if its attributes are in order. */
  @Nullable Bytes sort(Tape tape, int token) {
    if (tape.content().attributeCount(tape.item(token)) < 2) {
      return null;
    }
    byte[] stored = tape.stored().array();
    List<Span> spans = format.attributes(stored, tape.start(token), tape.end(token));
    if (isSorted(stored, spans)) {
      return null;
    }
    List<Span> sorted = new ArrayList<>(spans);
    sorted.sort((a, b) -> compare(stored, a, b));
    sortedTag.clear();
    int at = tape.start(token);
    for (int i = 0; i < spans.size(); i++) {
      sortedTag.write(stored, at, spans.get(i).start() - at);
      sortedTag.write(stored, sorted.get(i).start(), sorted.get(i).end() - sorted.get(i).start());
      at = spans.get(i).end();
    }
    sortedTag.write(stored, at, tape.end(token) - at);
    return sortedTag;
  }

  private static boolean isSorted(byte[] stored, List<Span> spans) {
    for (int i = 1; i < spans.size(); i++) {
      if (compare(stored, spans.get(i - 1), spans.get(i)) > 0) {
        return false;
      }
    }
    return true;
  }

  private static int compare(byte[] stored, Span a, Span b) {
    int byKind = Boolean.compare(b.isDeclaration(stored), a.isDeclaration(stored));
    return byKind != 0
        ? byKind
        : Arrays.compareUnsigned(
            stored, a.nameStart(), a.nameEnd(), stored, b.nameStart(), b.nameEnd());
  }
}
