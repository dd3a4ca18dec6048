package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.charset.Utf8;
import io.github.xmlsort.internal.xml.tape.TagFormat;
import java.util.ArrayList;
import java.util.List;

/** Finds the parts of a start tag as it is written. The tag is known to be well-formed. */
public final class StoredTags implements TagFormat {
  @Override
  public List<Span> attributes(byte[] stored, int start, int end) {
    List<Span> spans = new ArrayList<>();
    int at = skipSpace(stored, nameEnd(stored, start + 1));
    while (stored[at] != '/' && stored[at] != '>') {
      int nameEnd = nameEnd(stored, at);
      int quote = skipSpace(stored, skipSpace(stored, nameEnd) + 1);
      int close = quote + 1;
      while (stored[close] != stored[quote]) {
        close++;
      }
      spans.add(new Span(at, close + 1, at, nameEnd));
      at = skipSpace(stored, close + 1);
    }
    return spans;
  }

  /** Returns the end of the element's or attribute's name that starts here. */
  public static int nameEnd(byte[] stored, int start) {
    int at = start;
    while (stored[at] != '>' && stored[at] != '/' && stored[at] != '=' && !isSpace(stored, at)) {
      at += Utf8.length(stored[at]);
    }
    return at;
  }

  private static int skipSpace(byte[] stored, int start) {
    int at = start;
    while (isSpace(stored, at)) {
      at += Utf8.length(stored[at]);
    }
    return at;
  }

  /** The line ends of XML 1.1 cannot be part of a name, so the version does not matter. */
  private static boolean isSpace(byte[] stored, int at) {
    return BlockText.spaceLength(stored, at, true) > 0;
  }
}
