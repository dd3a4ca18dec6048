package io.github.xmlsort.internal.xml;

import java.util.Arrays;
import java.util.List;

/**
 * Finds the attributes in the stored bytes of a start tag, so that they can be reordered. It is an
 * interface because a document stores its tags as XML text, and the StAX front end in a binary
 * form.
 */
public interface TagFormat {
  /**
   * The stored bytes {@code [start, end)} of one attribute or namespace declaration, which may
   * trade places with any other's. Its name as written, in UTF-8, is {@code [nameStart, nameEnd)}.
   */
  record Span(int start, int end, int nameStart, int nameEnd) {
    private static final byte[] XMLNS = {'x', 'm', 'l', 'n', 's'};

    /** Tells whether it declares a namespace. */
    public boolean isDeclaration(byte[] stored) {
      int after = nameStart + XMLNS.length;
      return after <= nameEnd
          && Arrays.equals(stored, nameStart, after, XMLNS, 0, XMLNS.length)
          && (after == nameEnd || stored[after] == ':');
    }
  }

  /** Returns the attributes of the start tag at {@code [start, end)}, in the order stored. */
  List<Span> attributes(byte[] stored, int start, int end);
}
