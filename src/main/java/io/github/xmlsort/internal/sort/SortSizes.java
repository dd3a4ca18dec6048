package io.github.xmlsort.internal.sort;

/**
 * Derives the sizes of pages, chunks and buffers from the memory budget and the number of threads.
 *
 * <p>Entries are packed into <i>pages</i>, and the pages of one <i>chunk</i> are sorted together
 * into a run. A small {@link #reserve} is set aside for the buffers that sorting and spilling need.
 * The rest is {@link #shared} by all sorters and spools.
 *
 * <p>For example, 256 MB and four threads give pages of 252 KB, chunks of 32 MB and two background
 * threads. The reserve is about 21 MB, which leaves room for seven chunks.
 */
final class SortSizes {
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

  /** More threads that sort and spill would make the runs too short. */
  private static final int MOST_SORTERS = 6;

  private static final int BUDGET_PER_SORTER = 8 << 20;

  /**
   * Longer segments make each part of a merge read more that it skips; shorter ones need more
   * marks.
   */
  private static final int LARGEST_SEGMENT = 4 << 10;

  /** In less memory, the parts of a merge would not fit. */
  private static final int SMALLEST_FOR_PARTS = 1 << 20;

  /** How many background threads sort and spill. */
  final int sorters;

  /**
   * The bytes of a run between two index entries for {@link PartMerge}, or 0 if that is not used.
   */
  final int segment;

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

  SortSizes(long memory, int threads) {
    long budget = Math.max(memory, SMALLEST_BUDGET);
    page = pageFor(budget);
    // Sorting and spilling are less than half of the work of making runs.
    long affordable = Math.max(1, Math.min(budget / BUDGET_PER_SORTER, MOST_SORTERS));
    sorters = (int) Math.min(threads / 2, affordable);
    segment = threads == 1 || budget < SMALLEST_FOR_PARTS ? 0 : Math.min(page / 4, LARGEST_SEGMENT);
    // The budget must hold the chunk that is being filled, one for each background thread to
    // spill, and two more, so that reading does not wait for the disk.
    chunkBytes = (int) Math.min(budget / (Math.max(sorters, 1) + 3), LARGEST_CHUNK);
    long sortable = budget / SCRATCH_SHARE / RadixSort.BYTES_PER_ENTRY;
    chunkEntries = (int) Math.max(FEWEST_ENTRIES, Math.min(sortable, MOST_ENTRIES));
    long writing = segment == 0 ? page : 2L * page;
    reserve =
        (sorters + 1) * (writing + Math.min(sortable, MOST_ENTRIES) * RadixSort.BYTES_PER_ENTRY);
    shared = budget - reserve;
  }

  /** A merge needs a page per run, so aim at 1,024 pages and never have fewer than 16. */
  private static int pageFor(long budget) {
    long wanted = Math.max(GOOD_PAGE, Math.min(budget / 1024, LARGEST_PAGE));
    int page = Integer.highestOneBit((int) Math.min(wanted, budget / 16));
    return page < GOOD_PAGE ? page : page - PAGE_SHORTFALL;
  }
}
