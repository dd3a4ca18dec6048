package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.split.ReaderState;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A byte at which one split ends and the next starts, and all that reading carries across it.
 *
 * @param state is null at both ends of the text
 */
record Boundary(long offset, @Nullable ReaderState state) implements Serializable {
  static final Boundary START = new Boundary(0, null);
  static final Boundary END = new Boundary(Long.MAX_VALUE, null);
}
