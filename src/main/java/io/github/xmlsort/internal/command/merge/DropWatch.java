package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.list.Arranger;
import io.github.xmlsort.internal.list.Entry;
import io.github.xmlsort.internal.list.Places;
import java.io.IOException;

/** Sorts the lists inside records, and notes that an input loses something if any is dropped. */
record DropWatch(Arranger sorting, Originals originals, int input) implements Arranger {
  @Override
  public void add(Entry entry, Places places) throws IOException {
    sorting.add(entry, places);
  }

  @Override
  public void endList(Places places) throws IOException {
    sorting.endList(
        new Places() {
          @Override
          public void fill(byte[] bytes, int offset, int length) throws IOException {
            places.fill(bytes, offset, length);
          }

          @Override
          public void drop() throws IOException {
            originals.markLoss(input, "-u dropped a record inside a record of this file");
            places.drop();
          }
        });
  }
}
