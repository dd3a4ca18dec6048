package io.github.xmlsort.internal.spark;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An input as plain UTF-8, which can be read from any offset: the file itself, or the work files
 * that it was unpacked into.
 *
 * @param charset the name of the encoding that the input has
 * @param failure why the input could not be unpacked beyond the last extent, if it could not
 */
record Text(InputFile input, String charset, List<Extent> extents, @Nullable String failure)
    implements Serializable {

  record Extent(String file, long length) implements Serializable {}

  String name() {
    return input.name();
  }

  long length() {
    return extents.stream().mapToLong(Extent::length).sum();
  }

  /** Opens the bytes from one offset up to another, or to the end. */
  TextInput open(Store store, long from, long to) {
    return new TextInput(store, this, from, to);
  }
}
