package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.util.Arrays;

/**
 * A stable sort of a batch in unsigned byte order. It sorts by seven bytes of each key, and goes
 * back to the pages only for entries that tie. Ties wait on a stack of their own, so long keys cost
 * no recursion.
 */
final class RadixSort {
  /** This few are ordered by their whole keys at once, which also keeps the stack short. */
  private static final int FEW_TIES = 6;

  private final Scratch scratch;
  private final PrefixSort prefixSort;

  /** Triples: the start and end of a range, and how many bytes its keys are known to share. */
  private int[] stack = {};

  private int stackSize;

  RadixSort(Scratch scratch) {
    this.scratch = scratch;
    this.prefixSort = new PrefixSort(scratch);
  }

  void sort(Batch batch) throws IOException {
    stackSize = 0;
    sortRange(batch, 0, batch.count(), 0);
    while (stackSize > 0) {
      Interruption.check();
      stackSize -= 3;
      sortRange(batch, stack[stackSize], stack[stackSize + 1], stack[stackSize + 2]);
    }
  }

  private void sortRange(Batch batch, int from, int to, int depth) {
    long[] prefixes = scratch.prefixes;
    loadPrefixes(batch, from, to, depth, prefixes);
    prefixSort.sort(batch.addresses(), from, to);
    int end;
    for (int start = from; start < to; start = end) {
      end = start + 1;
      while (end < to && prefixes[end] == prefixes[start]) {
        end++;
      }
      if (end - start == 1 || !Layout.continues(prefixes[start])) {
        continue;
      }
      int shared = depth + Layout.PREFIX_BYTES;
      if (end - start <= FEW_TIES) {
        insertionSort(batch, start, end, shared);
      } else {
        // Where all seven bytes told nothing, many more may not, as in URLs.
        push(start, end, end - start == to - from ? sharedLength(batch, from, to, shared) : shared);
      }
    }
  }

  private static void loadPrefixes(Batch batch, int from, int to, int depth, long[] prefixes) {
    int[] addresses = batch.addresses();
    for (int i = from; i < to; i++) {
      byte[] page = batch.page(addresses[i]);
      int at = Batch.offset(addresses[i]);
      prefixes[i] =
          Layout.prefix(page, at + Layout.HEADER + depth, Layout.keyLength(page, at) - depth);
    }
  }

  /** Returns how many bytes the keys in the range share, given that they share {@code known}. */
  private static int sharedLength(Batch batch, int from, int to, int known) {
    int[] addresses = batch.addresses();
    byte[] first = batch.page(addresses[from]);
    int firstKey = Batch.offset(addresses[from]) + Layout.HEADER;
    int shared = Layout.keyLength(first, firstKey - Layout.HEADER);
    for (int i = from + 1; i < to && shared > known; i++) {
      byte[] page = batch.page(addresses[i]);
      int key = Batch.offset(addresses[i]) + Layout.HEADER;
      shared = Math.min(shared, Layout.keyLength(page, key - Layout.HEADER));
      int mismatch =
          Arrays.mismatch(
              first, firstKey + known, firstKey + shared, page, key + known, key + shared);
      if (mismatch >= 0) {
        shared = known + mismatch;
      }
    }
    return shared;
  }

  private static void insertionSort(Batch batch, int from, int to, int depth) {
    int[] addresses = batch.addresses();
    for (int i = from + 1; i < to; i++) {
      int address = addresses[i];
      int place = i;
      for (; place > from && compare(batch, address, addresses[place - 1], depth) < 0; place--) {
        addresses[place] = addresses[place - 1];
      }
      addresses[place] = address;
    }
  }

  private static int compare(Batch batch, int a, int b, int depth) {
    byte[] aPage = batch.page(a);
    byte[] bPage = batch.page(b);
    int aKey = Batch.offset(a) + Layout.HEADER;
    int bKey = Batch.offset(b) + Layout.HEADER;
    int aEnd = aKey + Layout.keyLength(aPage, Batch.offset(a));
    int bEnd = bKey + Layout.keyLength(bPage, Batch.offset(b));
    return Arrays.compareUnsigned(aPage, aKey + depth, aEnd, bPage, bKey + depth, bEnd);
  }

  private void push(int from, int to, int depth) {
    if (stackSize == stack.length) {
      stack = Arrays.copyOf(stack, 2 * stackSize + 3);
    }
    stack[stackSize++] = from;
    stack[stackSize++] = to;
    stack[stackSize++] = depth;
  }
}
