package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import org.jspecify.annotations.Nullable;

/**
 * The size of the ranges and the number of threads that read them, chosen so that reading takes at
 * most a quarter of the memory.
 *
 * @param range the most bytes in a range
 * @param block how much of its range a thread tokenizes at a time
 */
record RangeSizes(int range, int block, int threads) {
  /** Large enough to make hand-overs rare, and small enough to stay in the processor's cache. */
  private static final int LARGEST_RANGE = 1 << 20;

  private static final int SMALLEST_RANGE = 32 << 10;

  /** Reading may take one part in this many of the memory. */
  private static final int MEMORY_SHARE = 4;

  /** In units of its length, what a range takes: its bytes, and its entries in a growing array. */
  private static final int RANGE_COST = 3;

  /** Likewise for a thread: a block with its tokens, and the lists that it sorts by itself. */
  private static final int THREAD_COST = 4;

  /** Beyond one for each thread: one being filled, one being taken, and two that are ready. */
  private static final int SPARE_RANGES = 4;

  /** Returns null if there is too little memory for two threads. */
  static @Nullable RangeSizes of(Settings settings) {
    long memory = settings.memory() / MEMORY_SHARE;
    long range =
        Math.max(SMALLEST_RANGE, Math.min(memory / cost(settings.threads()), LARGEST_RANGE));
    long affordable = (memory / range - cost(0)) / (RANGE_COST + THREAD_COST);
    int threads = (int) Math.min(settings.threads(), affordable);
    int block = (int) Math.min(range / 3, TapeReader.BLOCK_SIZE);
    return threads < 2 ? null : new RangeSizes((int) range, block, threads);
  }

  /** Returns how many ranges may be in memory. */
  int ranges() {
    return threads + SPARE_RANGES;
  }

  long memory() {
    return range * cost(threads);
  }

  /**
   * Returns the budget for the lists that a thread sorts by itself, most of which need far less.
   */
  long sortMemory() {
    return (long) THREAD_COST * range;
  }

  /** Keys can be far longer than their records. A range with such keys is left to the caller. */
  long largestRecording() {
    return 2L * RANGE_COST * Math.max(range, SMALLEST_RANGE);
  }

  private static long cost(long threads) {
    return RANGE_COST * (threads + SPARE_RANGES) + THREAD_COST * threads;
  }
}
