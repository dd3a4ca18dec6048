package io.github.xmlsort.internal.tape;

import java.util.List;

/** Finds the attributes in a start tag's stored bytes, whose form only its front end knows. */
public interface TagFormat {
  /**
   * The stored bytes {@code [start, end)} of one attribute or namespace declaration, which may
   * trade places with any other's. Its name as written, in UTF-8, is {@code [nameStart, nameEnd)}.
   */
  record Span(int start, int end, int nameStart, int nameEnd) {}

  /** Returns the attributes of the start tag at {@code [start, end)}, in the order stored. */
  List<Span> attributes(byte[] stored, int start, int end);
}
