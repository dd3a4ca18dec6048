package io.github.xmlsort.internal.sort;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What one thread needs to sort and write runs. Its memory is {@link Sizes#reserve}. */
final class SortBuffers {
  private final int pageSize;
  private final Scratch scratch;
  private final RadixSort radixSort;
  private byte[] writeBuffer = Memory.NO_BYTES;

  SortBuffers(Sizes sizes) {
    pageSize = sizes.page;
    scratch = new Scratch(sizes.chunkEntries);
    radixSort = new RadixSort(scratch);
  }

  void sort(Chunk chunk, @Nullable KeyComparator order) throws IOException {
    scratch.ensure(chunk.count());
    if (order == null) {
      radixSort.sort(chunk);
    } else {
      ComparatorSort.sort(chunk, order, scratch.spareAddresses);
    }
  }

  /** Only one of these writers may be in use at a time. */
  RunWriter writerTo(DiskQueue queue) {
    if (writeBuffer.length == 0) {
      writeBuffer = new byte[pageSize];
    }
    return new RunWriter(queue, writeBuffer);
  }
}
