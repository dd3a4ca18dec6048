package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.layout.Slots;
import io.github.xmlsort.internal.list.ListProcessor;
import io.github.xmlsort.internal.list.Sorting;
import io.github.xmlsort.internal.record.Entry;
import java.io.IOException;

/** Sorts the lists inside records, and notes that an input loses something if any is dropped. */
record DropWatch(Sorting sorting, Originals originals, int input) implements ListProcessor {
  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    sorting.add(entry, slots);
  }

  @Override
  public void endList(Slots slots) throws IOException {
    long droppedBefore = sorting.dropped();
    sorting.endList(slots);
    if (sorting.dropped() > droppedBefore) {
      originals.markLoss(input, "-u dropped a record inside a record of this file");
    }
  }
}
