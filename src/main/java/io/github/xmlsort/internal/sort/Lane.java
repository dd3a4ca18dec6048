package io.github.xmlsort.internal.sort;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What one thread needs to sort and write runs. Its memory is {@link Sizes#reserve}. */
final class Lane {
  private final int pageSize;
  private final Scratch scratch;
  private final RadixSort radixSort;
  private byte[] writeBuffer = Memory.NO_BYTES;

  Lane(Sizes sizes) {
    pageSize = sizes.page;
    scratch = new Scratch(sizes.batchEntries);
    radixSort = new RadixSort(scratch);
  }

  void sort(Batch batch, @Nullable KeyComparator order) throws IOException {
    scratch.ensure(batch.count());
    if (order == null) {
      radixSort.sort(batch);
    } else {
      ComparatorSort.sort(batch, order, scratch.spareAddresses);
    }
  }

  /** Only one writer of a lane may be in use at a time. */
  RunWriter writerTo(Tape tape) {
    if (writeBuffer.length == 0) {
      writeBuffer = new byte[pageSize];
    }
    return new RunWriter(tape, writeBuffer);
  }
}
