package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Threads;
import java.io.IOException;
import java.util.Arrays;

/**
 * A stable most-significant-digit radix sort of a chunk, in unsigned byte order. It copies seven
 * bytes of each key into a {@code long} and sorts those, so that it seldom touches the pages.
 * Entries that tie are sorted again by their next seven bytes. Such ties wait on an explicit stack,
 * so long keys cannot overflow the call stack.
 */
final class RadixSort {
  /** This few are ordered by their whole keys at once, which also keeps the stack short. */
  private static final int FEW_TIES = 6;

  /** The keys of more entries than this have left the cache when their ties are broken. */
  private static final int CACHED_ENTRIES = 4096;

  /** The memory for each entry: a place in each of the three arrays, and on the stack of ties. */
  static final int BYTES_PER_ENTRY = 2 * Long.BYTES + Integer.BYTES + 4;

  /** Up to here, insertion beats clearing and summing a table of counts. */
  private static final int INSERTION_LIMIT = 48;

  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private final int mostEntries;

  /** A table of counts for each level of recursion, each of which uses up a digit or more. */
  private final int[][] tables = new int[Long.SIZE / DIGIT_BITS][];

  // Arrays parallel to the chunk's index. They grow on demand and are kept for the next chunk.
  private long[] chunkPrefixes = {};
  private long[] sparePrefixes = {};
  private int[] spareAddresses = {};

  /** Triples: the start and end of a range, and how many bytes its keys are known to share. */
  private int[] stack = {};

  private int stackSize;

  RadixSort(int mostEntries) {
    this.mostEntries = mostEntries;
  }

  /** Makes room to sort so many entries. Returns a spare array, which a merge sort may borrow. */
  int[] reserve(int count) {
    if (count > spareAddresses.length) {
      int length = Math.min(2 * count, mostEntries);
      chunkPrefixes = new long[length];
      sparePrefixes = new long[length];
      spareAddresses = new int[length];
    }
    return spareAddresses;
  }

  void sort(Chunk chunk) throws IOException {
    stackSize = 0;
    sortRange(chunk, 0, chunk.count(), 0);
    while (stackSize > 0) {
      Threads.checkInterrupt();
      stackSize -= 3;
      sortRange(chunk, stack[stackSize], stack[stackSize + 1], stack[stackSize + 2]);
    }
  }

  private void sortRange(Chunk chunk, int from, int to, int depth) {
    long[] prefixes = chunkPrefixes;
    loadPrefixes(chunk, from, to, depth, prefixes);
    sortByPrefix(prefixes, chunk.addresses(), from, to, 0);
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

  /**
   * Sorts addresses stably by the unsigned prefixes beside them, from the highest bits that differ.
   */
  private void sortByPrefix(long[] prefixes, int[] addresses, int from, int to, int level) {
    if (to - from <= INSERTION_LIMIT) {
      insertByPrefix(prefixes, addresses, from, to);
      return;
    }
    long differing = differingBits(prefixes, from, to);
    if (differing == 0) {
      return;
    }
    int shift = Math.max(0, Long.SIZE - Long.numberOfLeadingZeros(differing) - DIGIT_BITS);
    int[] ends = table(level);
    findStarts(prefixes, from, to, shift, ends);
    distribute(prefixes, addresses, from, to, shift, ends);
    int start = from;
    for (int digit = 0; start < to; digit++) {
      if (ends[digit] - start > 1) {
        sortByPrefix(prefixes, addresses, start, ends[digit], level + 1);
      }
      start = ends[digit];
    }
  }

  private int[] table(int level) {
    if (tables[level] == null) {
      tables[level] = new int[DIGITS];
    }
    return tables[level];
  }

  private static long differingBits(long[] prefixes, int from, int to) {
    long first = prefixes[from];
    long differing = 0;
    for (int i = from; i < to; i++) {
      differing |= prefixes[i] ^ first;
    }
    return differing;
  }

  private static void findStarts(long[] prefixes, int from, int to, int shift, int[] starts) {
    Arrays.fill(starts, 0);
    for (int i = from; i < to; i++) {
      starts[digit(prefixes[i], shift)]++;
    }
    int start = from;
    for (int digit = 0; digit < DIGITS; digit++) {
      int count = starts[digit];
      starts[digit] = start;
      start += count;
    }
  }

  /** Groups the range by digit, which moves each group's place from its start to its end. */
  private void distribute(
      long[] prefixes, int[] addresses, int from, int to, int shift, int[] places) {
    long[] toPrefixes = sparePrefixes;
    int[] toAddresses = spareAddresses;
    for (int i = from; i < to; i++) {
      int place = places[digit(prefixes[i], shift)]++;
      toPrefixes[place] = prefixes[i];
      toAddresses[place] = addresses[i];
    }
    System.arraycopy(toPrefixes, from, prefixes, from, to - from);
    System.arraycopy(toAddresses, from, addresses, from, to - from);
  }

  private static int digit(long prefix, int shift) {
    return (int) (prefix >>> shift) & (DIGITS - 1);
  }

  private static void insertByPrefix(long[] prefixes, int[] addresses, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long prefix = prefixes[i];
      int address = addresses[i];
      int place = i;
      for (; place > from && EntryFormat.before(prefix, prefixes[place - 1]); place--) {
        prefixes[place] = prefixes[place - 1];
        addresses[place] = addresses[place - 1];
      }
      prefixes[place] = prefix;
      addresses[place] = address;
    }
  }
}
