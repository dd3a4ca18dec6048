package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Threads;
import io.github.xmlsort.internal.sort.RunWriter.MarkWriter;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The reusable buffers with which one thread sorts chunks and writes runs. They are paid for by
 * {@link SortSizes#reserve}, so that a spill never has to wait for memory.
 */
final class SortBuffers {
  private final int pageSize;

  private final RadixSort radixSort;
  private final int segmentSize;
  private byte[] writeBuffer = Memory.NO_BYTES;
  private byte[] markBuffer = Memory.NO_BYTES;

  SortBuffers(SortSizes sizes) {
    pageSize = sizes.page;
    segmentSize = sizes.segment;
    radixSort = new RadixSort(sizes.chunkEntries);
  }

  void sort(Chunk chunk, @Nullable KeyComparator order) throws IOException {
    int[] spare = radixSort.reserve(chunk.count());
    if (order == null) {
      radixSort.sort(chunk);
    } else {
      mergeSort(chunk, order, spare, 0, chunk.count());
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

  /** A stable merge sort, for keys that only a caller's comparator can order. */
  private static void mergeSort(Chunk chunk, KeyComparator order, int[] spare, int from, int to)
      throws IOException {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    mergeSort(chunk, order, spare, from, middle);
    mergeSort(chunk, order, spare, middle, to);
    int[] addresses = chunk.addresses();
    if (to - from > 2 && !before(chunk, order, addresses[middle], addresses[middle - 1])) {
      return;
    }
    System.arraycopy(addresses, from, spare, from, middle - from);
    int left = from;
    int right = middle;
    int place = from;
    while (left < middle && right < to) {
      boolean rightFirst = before(chunk, order, addresses[right], spare[left]);
      addresses[place++] = rightFirst ? addresses[right++] : spare[left++];
    }
    System.arraycopy(spare, left, addresses, place, middle - left);
  }

  private static boolean before(Chunk chunk, KeyComparator order, int a, int b) throws IOException {
    Threads.checkInterrupt();
    byte[] aPage = chunk.page(a);
    byte[] bPage = chunk.page(b);
    int aAt = Chunk.offset(a);
    int bAt = Chunk.offset(b);
    int aLength = EntryFormat.keyLength(aPage, aAt);
    int bLength = EntryFormat.keyLength(bPage, bAt);
    return order.compare(
            aPage, aAt + EntryFormat.HEADER, aLength, bPage, bAt + EntryFormat.HEADER, bLength)
        < 0;
  }
}
