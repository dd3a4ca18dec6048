package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.tape.Tape;
import java.io.IOException;

/**
 * Decides what goes into the places of one list after another. Each record brings one place, which
 * must be filled or dropped by the end of the list. What is settled early is written early.
 */
public interface Arranger {
  /**
   * Shows the tokens {@code [from, to)} of the record that will be added next, for what its keys do
   * not tell. A record may come in several stretches, with its inner lists already arranged.
   */
  default void see(Tape tape, int from, int to) {}

  void add(Entry entry, Places places) throws IOException;

  /**
   * Does a part of {@link #endList}, which must follow, for a reader that takes the output little
   * by little. Returns false if no more can be done in parts.
   */
  default boolean endListInPart(Places places) throws IOException {
    return false;
  }

  void endList(Places places) throws IOException;
}
