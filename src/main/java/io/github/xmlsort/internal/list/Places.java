package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;

/** The places of a list, which are settled one by one from the first to the last. */
public interface Places {
  /** Puts a record's body in the next place. */
  void fill(byte[] bytes, int offset, int length) throws IOException;

  default void fill(Bytes body) throws IOException {
    fill(body.array(), 0, body.length());
  }

  /** Removes the next place, with the white space before it. */
  void drop() throws IOException;
}
