package io.github.xmlsort.internal.sort;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What one thread needs to sort and write runs. Its memory is {@link SortSizes#reserve}. */
final class SortBuffers {
  private final int pageSize;
  private final Scratch scratch;
  private final RadixSort radixSort;
  private final int segmentSize;
  private byte[] writeBuffer = Memory.NO_BYTES;
  private byte[] markBuffer = Memory.NO_BYTES;

  SortBuffers(SortSizes sizes) {
    pageSize = sizes.page;
    segmentSize = sizes.segment;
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
  RunWriter writerTo(DiskQueue queue, @Nullable DiskQueue marks) {
    if (writeBuffer.length == 0) {
      writeBuffer = new byte[pageSize];
    }
    if (marks == null) {
      return new RunWriter(queue, writeBuffer, null);
    }
    if (markBuffer.length == 0) {
      markBuffer = new byte[pageSize];
    }
    MarkWriter markWriter = new MarkWriter(new RunWriter(marks, markBuffer, null), segmentSize);
    return new RunWriter(queue, writeBuffer, markWriter);
  }
}
