package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.engine.list.Sorting;
import java.io.IOException;

/**
 * Sorts the lists inside records, and marks the input as not fully copied if a repeat is dropped.
 */
record LossTrackingSorting(Sorting sorting, InputFiles files, int input) implements ListProcessor {
  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    sorting.add(entry, slots);
  }

  @Override
  public void endList(Slots slots) throws IOException {
    long droppedBefore = sorting.dropped();
    sorting.endList(slots);
    if (sorting.dropped() > droppedBefore) {
      files.markLoss(input, "-u dropped a record inside a record of this file");
    }
  }
}
