package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.document.ReaderState;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * A byte at which one split ends and the next starts, and all that reading carries across it.
 *
 * @param state is null at both ends of the text
 */
record Edge(long offset, @Nullable ReaderState state) implements Serializable {
  static final Edge START = new Edge(0, null);
  static final Edge END = new Edge(Long.MAX_VALUE, null);
}
