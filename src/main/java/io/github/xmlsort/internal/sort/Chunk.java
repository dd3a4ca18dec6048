package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import java.util.Arrays;

/**
 * A batch of entries in memory, which becomes one sorted run. The entries are packed into pages,
 * and sorting moves only an index of their addresses. The first page starts small and grows, so
 * that a short list is cheap. An entry longer than a page has an array to itself.
 */
final class Chunk {
  /** An address is the number of a page and, in this many low bits, an offset in it. */
  private static final int OFFSET_BITS = Integer.numberOfTrailingZeros(SortSizes.LARGEST_PAGE);

  /** Enough entries to keep every channel to memory busy, and few enough to stay in the cache. */
  private static final int PREFETCHED_ENTRIES = 32;

  /** Further into an entry, the processor sees for itself that the reading is in sequence. */
  private static final int PREFETCHED_BYTES = 512;

  private static final int CACHE_LINE = 64;

  private static final int FIRST_INDEX_LENGTH = 8;
  private static final int[] NO_ADDRESSES = {};
  private static final byte[][] NO_PAGES = {};

  private final Memory memory;
  private final SortSizes sizes;
  private byte[][] pages = NO_PAGES;
  private int pageCount;
  private int[] addresses = NO_ADDRESSES;
  private int count;
  private long bytes;
  private int longestEntry;

  /** Only written, which stops the compiler from dropping the reads that prefetch. */
  @SuppressWarnings("UnusedVariable")
  private int prefetched;

  // The page being filled.
  private byte[] page = Memory.NO_BYTES;
  private int pageNumber;
  private int filled;

  Chunk(Memory memory, SortSizes sizes) {
    this.memory = memory;
    this.sizes = sizes;
  }

  static int offset(int address) {
    return address & ((1 << OFFSET_BITS) - 1);
  }

  byte[] page(int address) {
    return pages[address >>> OFFSET_BITS];
  }

  /** The index, of which {@link #count} places are in use. */
  int[] addresses() {
    return addresses;
  }

  /**
   * Returns the address at a place in the index, for a reader who goes through them in turn. Sorted
   * entries lie all over memory, so they are pulled into the cache a group at a time: the processor
   * then waits for them together, not one after another.
   */
  int visit(int index) {
    if (index % PREFETCHED_ENTRIES == 0 && pageCount > 1) {
      prefetch(index);
    }
    return addresses[index];
  }

  /** Pulls the keys of a group of entries into the cache, and returns where that group ends. */
  int prefetchKeys(int from) {
    int to = Math.min(count, from + PREFETCHED_ENTRIES);
    int sum = 0;
    for (int i = from; i < to; i++) {
      sum += page(addresses[i])[offset(addresses[i])];
    }
    prefetched = sum;
    return to;
  }

  int count() {
    return count;
  }

  /** The memory that this chunk holds. */
  long bytes() {
    return bytes;
  }

  int longestEntry() {
    return longestEntry;
  }

  /** Whether an entry of this size, with its header, can be added without growing. */
  boolean fits(long size) {
    return size <= page.length - filled && count < addresses.length;
  }

  /** Whether the entry should rather start the next chunk. */
  boolean isFullFor(long size) {
    return count == sizes.chunkEntries || (count > 0 && bytes + growth(size) > sizes.chunkBytes);
  }

  /** The memory that {@link #growAndAdd} would take. */
  long growth(long size) {
    long forIndex = count < addresses.length ? 0 : (long) Integer.BYTES * grownIndexLength();
    if (size > sizes.page) {
      return forIndex + size;
    }
    return forIndex + (size <= page.length - filled ? 0 : nextPageLength((int) size));
  }

  /** Adds an entry that {@link #fits}. */
  void add(Bytes key, Bytes payload) {
    endEntry(EntryFormat.put(key, payload, page, filled));
  }

  /** Adds a copy of an entry that {@link #fits}, and is in {@link EntryFormat} already. */
  void add(byte[] array, int at, int size) {
    System.arraycopy(array, at, page, filled, size);
    endEntry(filled + size);
  }

  void growAndAdd(Bytes key, Bytes payload, int size) {
    if (count == addresses.length) {
      growIndex();
    }
    if (size > sizes.page) {
      int number = addPage(size);
      EntryFormat.put(key, payload, pages[number], 0);
      addresses[count++] = number << OFFSET_BITS;
      longestEntry = Math.max(longestEntry, size);
      return;
    }
    if (size > page.length - filled) {
      growPages(size);
    }
    add(key, payload);
  }

  /** Empties the chunk. One that is a single page keeps it, so short lists allocate nothing. */
  void clear() {
    if (pageCount == 1 && page.length > 0) {
      count = 0;
      filled = 0;
      longestEntry = 0;
    } else {
      release();
    }
  }

  void release() {
    releaseExcept(Memory.NO_BYTES);
  }

  /** Empties the chunk and frees its memory, but for one page, which is the caller's to free. */
  @SuppressWarnings("ReferenceEquality")
  void releaseExcept(byte[] kept) {
    while (pageCount > 0) {
      byte[] last = pages[--pageCount];
      if (last != kept) {
        memory.free(last);
      }
    }
    memory.count(-(long) Integer.BYTES * addresses.length);
    pages = NO_PAGES;
    addresses = NO_ADDRESSES;
    page = Memory.NO_BYTES;
    count = 0;
    filled = 0;
    bytes = 0;
    longestEntry = 0;
  }

  private void endEntry(int end) {
    addresses[count++] = pageNumber << OFFSET_BITS | filled;
    longestEntry = Math.max(longestEntry, end - filled);
    filled = end;
  }

  private void prefetch(int from) {
    int to = prefetchKeys(from);
    int sum = 0;
    for (int i = from; i < to; i++) {
      byte[] array = page(addresses[i]);
      int at = offset(addresses[i]);
      int size = EntryFormat.size(array, at);
      for (int last = at + Math.min(size, PREFETCHED_BYTES) - 1; last > at; last -= CACHE_LINE) {
        sum += array[last];
      }
    }
    prefetched = sum;
  }

  private int grownIndexLength() {
    return Math.min(sizes.chunkEntries, Math.max(FIRST_INDEX_LENGTH, 2 * count));
  }

  private void growIndex() {
    addresses = Arrays.copyOf(addresses, grownIndexLength());
    long more = (long) Integer.BYTES * (addresses.length - count);
    memory.count(more);
    bytes += more;
  }

  private int nextPageLength(int size) {
    return memory.grownLength(filled + size);
  }

  private void growPages(int size) {
    int length = nextPageLength(size);
    if (page.length == 0 || filled + size > length) {
      pageNumber = addPage(length);
      filled = 0;
    } else {
      pages[pageNumber] = memory.allocate(length);
      System.arraycopy(page, 0, pages[pageNumber], 0, filled);
      memory.free(page);
      bytes += length - page.length;
    }
    page = pages[pageNumber];
  }

  private int addPage(int length) {
    if (pageCount == pages.length) {
      pages = Arrays.copyOf(pages, 2 * pageCount + 1);
    }
    pages[pageCount] = memory.allocate(length);
    bytes += length;
    return pageCount++;
  }
}
