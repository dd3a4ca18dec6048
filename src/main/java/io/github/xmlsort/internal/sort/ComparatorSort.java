package io.github.xmlsort.internal.sort;

import java.io.IOException;

/** A stable merge sort of a batch, in the order of a caller's comparator. */
final class ComparatorSort {
  private ComparatorSort() {}

  static void sort(Batch batch, KeyComparator order, int[] spare) throws IOException {
    sort(batch, order, spare, 0, batch.count());
  }

  private static void sort(Batch batch, KeyComparator order, int[] spare, int from, int to)
      throws IOException {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    sort(batch, order, spare, from, middle);
    sort(batch, order, spare, middle, to);
    int[] addresses = batch.addresses();
    if (to - from > 2 && !before(batch, order, addresses[middle], addresses[middle - 1])) {
      return;
    }
    System.arraycopy(addresses, from, spare, from, middle - from);
    int left = from;
    int right = middle;
    int place = from;
    while (left < middle && right < to) {
      boolean rightFirst = before(batch, order, addresses[right], spare[left]);
      addresses[place++] = rightFirst ? addresses[right++] : spare[left++];
    }
    System.arraycopy(spare, left, addresses, place, middle - left);
  }

  private static boolean before(Batch batch, KeyComparator order, int a, int b) throws IOException {
    Interruption.check();
    byte[] aPage = batch.page(a);
    byte[] bPage = batch.page(b);
    int aAt = Batch.offset(a);
    int bAt = Batch.offset(b);
    int aLength = Layout.keyLength(aPage, aAt);
    int bLength = Layout.keyLength(bPage, bAt);
    return order.compare(aPage, aAt + Layout.HEADER, aLength, bPage, bAt + Layout.HEADER, bLength)
        < 0;
  }
}
