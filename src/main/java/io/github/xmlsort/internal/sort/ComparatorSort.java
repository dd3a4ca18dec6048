package io.github.xmlsort.internal.sort;

import java.io.IOException;

/** A stable merge sort of a chunk, in the order of a caller's comparator. */
final class ComparatorSort {
  private ComparatorSort() {}

  static void sort(Chunk chunk, KeyComparator order, int[] spare) throws IOException {
    sort(chunk, order, spare, 0, chunk.count());
  }

  private static void sort(Chunk chunk, KeyComparator order, int[] spare, int from, int to)
      throws IOException {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(chunk, order, spare, from, middle);
    sort(chunk, order, spare, middle, to);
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
    Interruption.check();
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
