package io.github.xmlsort.internal.sort;

import java.io.IOException;

/**
 * A cursor over entries, each a key and a payload of bytes. It allocates nothing per entry: the
 * array and the offsets describe the current one until the next call of {@link #next}, even if the
 * workspace spills meanwhile.
 */
public interface Entries {
  /** Moves to the next entry, which at first is the first, and returns false if there is none. */
  boolean next() throws IOException;

  /**
   * As {@link #next}, but a large payload may be left unread until {@link #loadPayload}. A merge
   * calls this, so that it holds a key of each input and the payload of only one.
   */
  default boolean nextKey() throws IOException {
    return next();
  }

  /** Completes the entry that {@link #nextKey} moved to. The array and the offsets may change. */
  default void loadPayload() throws IOException {}

  /** Holds both the key and the payload, and must not be changed. */
  byte[] array();

  int keyOffset();

  int keyLength();

  int payloadOffset();

  int payloadLength();
}
