package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.util.Arrays;

/**
 * A stable sort of a chunk in unsigned byte order. It sorts by seven bytes of each key, and goes
 * back to the pages only for entries that tie. Ties wait on a stack of their own, so long keys cost
 * no recursion.
 */
final class RadixSort {
  /** This few are ordered by their whole keys at once, which also keeps the stack short. */
  private static final int FEW_TIES = 6;

  /** The keys of more entries than this have left the cache when their ties are broken. */
  private static final int CACHED_ENTRIES = 4096;

  private final Scratch scratch;
  private final PrefixSort prefixSort;

  /** Triples: the start and end of a range, and how many bytes its keys are known to share. */
  private int[] stack = {};

  private int stackSize;

  RadixSort(Scratch scratch) {
    this.scratch = scratch;
    this.prefixSort = new PrefixSort(scratch);
  }

  void sort(Chunk chunk) throws IOException {
    stackSize = 0;
    sortRange(chunk, 0, chunk.count(), 0);
    while (stackSize > 0) {
      Interruption.check();
      stackSize -= 3;
      sortRange(chunk, stack[stackSize], stack[stackSize + 1], stack[stackSize + 2]);
    }
  }

  private void sortRange(Chunk chunk, int from, int to, int depth) {
    long[] prefixes = scratch.prefixes;
    loadPrefixes(chunk, from, to, depth, prefixes);
    prefixSort.sort(chunk.addresses(), from, to);
    int end;
    int fetched = depth == 0 && to - from > CACHED_ENTRIES ? from : to;
    for (int start = from; start < to; start = end) {
      if (start >= fetched) {
        fetched = chunk.prefetchKeys(start);
      }
      end = start + 1;
      while (end < to && prefixes[end] == prefixes[start]) {
        end++;
      }
      if (end - start == 1 || !EntryFormat.continues(prefixes[start])) {
        continue;
      }
      int shared = depth + EntryFormat.PREFIX_BYTES;
      if (end - start <= FEW_TIES) {
        insertionSort(chunk, start, end, shared);
      } else {
        // Where all seven bytes told nothing, many more may not, as in URLs.
        push(start, end, end - start == to - from ? sharedLength(chunk, from, to, shared) : shared);
      }
    }
  }

  private static void loadPrefixes(Chunk chunk, int from, int to, int depth, long[] prefixes) {
    int[] addresses = chunk.addresses();
    for (int i = from; i < to; i++) {
      byte[] page = chunk.page(addresses[i]);
      int at = Chunk.offset(addresses[i]);
      prefixes[i] =
          EntryFormat.prefix(
              page, at + EntryFormat.HEADER + depth, EntryFormat.keyLength(page, at) - depth);
    }
  }

  /** Returns how many bytes the keys in the range share, given that they share {@code known}. */
  private static int sharedLength(Chunk chunk, int from, int to, int known) {
    int[] addresses = chunk.addresses();
    byte[] first = chunk.page(addresses[from]);
    int firstKey = Chunk.offset(addresses[from]) + EntryFormat.HEADER;
    int shared = EntryFormat.keyLength(first, firstKey - EntryFormat.HEADER);
    for (int i = from + 1; i < to && shared > known; i++) {
      byte[] page = chunk.page(addresses[i]);
      int key = Chunk.offset(addresses[i]) + EntryFormat.HEADER;
      shared = Math.min(shared, EntryFormat.keyLength(page, key - EntryFormat.HEADER));
      int mismatch =
          Arrays.mismatch(
              first, firstKey + known, firstKey + shared, page, key + known, key + shared);
      if (mismatch >= 0) {
        shared = known + mismatch;
      }
    }
    return shared;
  }

  private static void insertionSort(Chunk chunk, int from, int to, int depth) {
    int[] addresses = chunk.addresses();
    for (int i = from + 1; i < to; i++) {
      int address = addresses[i];
      int place = i;
      for (; place > from && compare(chunk, address, addresses[place - 1], depth) < 0; place--) {
        addresses[place] = addresses[place - 1];
      }
      addresses[place] = address;
    }
  }

  private static int compare(Chunk chunk, int a, int b, int depth) {
    byte[] aPage = chunk.page(a);
    byte[] bPage = chunk.page(b);
    int aKey = Chunk.offset(a) + EntryFormat.HEADER;
    int bKey = Chunk.offset(b) + EntryFormat.HEADER;
    int aEnd = aKey + EntryFormat.keyLength(aPage, Chunk.offset(a));
    int bEnd = bKey + EntryFormat.keyLength(bPage, Chunk.offset(b));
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
