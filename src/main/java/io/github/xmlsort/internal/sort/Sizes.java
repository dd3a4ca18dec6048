package io.github.xmlsort.internal.sort;

/** How a memory budget is divided. */
final class Sizes {
  /** Long enough that a call of the operating system per page costs nothing. */
  static final int LARGEST_PAGE = 256 << 10;

  private static final int SMALLEST_BUDGET = 1 << 10;

  /** Below this, the calls cost more than the merge passes that shorter pages would save. */
  private static final int GOOD_PAGE = 32 << 10;

  /** Left off each page, so that pages and their object headers pack the collector's regions. */
  private static final int PAGE_SHORTFALL = 4 << 10;

  /** Larger chunks sort no faster, and make the caller wait longer for the first and last. */
  private static final int LARGEST_CHUNK = 32 << 20;

  private static final int MOST_ENTRIES = 1 << 19;
  private static final int FEWEST_ENTRIES = 8;

  /** Each thread's space for sorting may take one part in this many of the budget. */
  private static final int SCRATCH_SHARE = 40;

  /** The length of the recycled arrays that hold entries and buffer the disk. */
  final int page;

  /** A chunk that takes this many bytes is full. */
  final int chunkBytes;

  /** So is a chunk with this many entries. */
  final int chunkEntries;

  /** What is set aside so that sorting and spilling, which free memory, never wait for any. */
  final long reserve;

  /** The rest, for which sorters and spools compete. */
  final long shared;

  Sizes(long memory, int threads) {
    long budget = Math.max(memory, SMALLEST_BUDGET);
    page = pageFor(budget);
    // A quarter: one chunk fills and one is spilled while the others stay.
    chunkBytes = (int) Math.min(budget / 4, LARGEST_CHUNK);
    long sortable = budget / SCRATCH_SHARE / Scratch.BYTES_PER_ENTRY;
    chunkEntries = (int) Math.max(FEWEST_ENTRIES, Math.min(sortable, MOST_ENTRIES));
    reserve = threads * (page + Math.min(sortable, MOST_ENTRIES) * Scratch.BYTES_PER_ENTRY);
    shared = budget - reserve;
  }

  /** A merge needs a page per run, so aim at 1,024 pages and never have fewer than 16. */
  private static int pageFor(long budget) {
    long wanted = Math.max(GOOD_PAGE, Math.min(budget / 1024, LARGEST_PAGE));
    int page = Integer.highestOneBit((int) Math.min(wanted, budget / 16));
    return page < GOOD_PAGE ? page : page - PAGE_SHORTFALL;
  }
}
