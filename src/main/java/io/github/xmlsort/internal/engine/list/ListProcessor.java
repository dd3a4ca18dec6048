package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;

/**
 * Decides what goes into the slots of one list after another. Each record brings one slot, which
 * must be filled or dropped by the end of the list. What is decided early is written early.
 */
public interface ListProcessor {
  /**
   * Shows the tokens {@code [from, to)} of the record that will be added next, for what its keys do
   * not tell. A record may come in several stretches, with its inner lists already arranged.
   */
  default void see(Tape tape, int from, int to) {}

  void add(Entry entry, Slots slots) throws IOException;

  /** As {@link #add}, for the queue's current entry, which its job's {@link PayloadMaker} made. */
  default void addPacked(EntryQueue packed, Slots slots) throws IOException {
    throw new UnsupportedOperationException("its job makes no payloads");
  }

  void endList(Slots slots) throws IOException;

  /** Returns how many slots of a list it fills at most. Later records then leave none to wait. */
  default long mostSlots() {
    return Settings.ALL;
  }
}
