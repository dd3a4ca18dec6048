package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Entries;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The slots of a list. Each record leaves a slot where it stood, and the slots are filled or
 * dropped one by one, from the first to the last.
 */
public interface Slots {
  /** Puts a record's body in the next slot. */
  void fill(byte[] bytes, int offset, int length) throws IOException;

  default void fill(Bytes body) throws IOException {
    fill(body.array(), 0, body.length());
  }

  /**
   * Returns the white space that most of the empty slots probably have before them, or null if the
   * consumer takes its output little by little, and so only through {@link #fillFrom}.
   */
  @Nullable Bytes likelySpace();

  /**
   * Fills several slots at once with bodies that each come after this white space. Returns false,
   * and does nothing, unless the next slots do follow each other with just that before them.
   */
  boolean fillRow(Bytes joined, int count, Bytes space) throws IOException;

  /** Removes the next slot, with the white space before it. */
  void drop() throws IOException;

  /**
   * Fills the slots that are left with these payloads, and drops any that remain after the last.
   * The cursor may be read after this call returns, but always to its end, and before the next
   * record is added.
   */
  void fillFrom(Entries bodies) throws IOException;
}
