package io.github.xmlsort.internal.sort;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a {@link PartMerge} spends its memory.
 *
 * @param bytes a part ends once it has new segments of this length
 * @param capacity the most that it then reads, with the segments that it shares with the one before
 * @param parts how many are in memory at once
 */
record PartSizes(int bytes, int capacity, int parts, int threads) {
  /** Makes hand-overs rare, and still fits the processor's cache. */
  private static final int GOOD_BYTES = 1 << 20;

  /** A part should be this many times as long as what it reads in vain. */
  private static final int GOOD_RATIO = 8;

  private static final int MOST_BYTES = 64 << 20;

  /** A part's input, its output, and the lengths of its entries. */
  private static final int BUFFERS = 3;

  /** They keep the threads busy while the caller writes, or waits for a spill file to close. */
  private static final int SPARE_PARTS = 6;

  /** Where memory is short, long parts gain more than many: each reads a piece of every run. */
  private static final int FEWEST_SPARE_PARTS = 2;

  /** Returns null if parts would not fit in this memory, or the runs cannot be cut. */
  static @Nullable PartSizes of(List<SortedRun> runs, long memory, int threads) {
    long shared = 0;
    int longestSegment = 0;
    for (SortedRun run : runs) {
      if (!run.hasSegments()) {
        return null;
      }
      shared += run.longestSegment();
      longestSegment = Math.max(longestSegment, run.longestSegment());
    }
    long extra = shared + longestSegment;
    int wantedParts = threads + SPARE_PARTS;
    long good = Math.max(GOOD_BYTES, GOOD_RATIO * shared);
    long bytes =
        Math.max(shared, Math.min(good, memory / BUFFERS / (threads + FEWEST_SPARE_PARTS) - extra));
    int parts = (int) Math.min(wantedParts, memory / BUFFERS / (bytes + extra));
    return parts < 2 || bytes > MOST_BYTES
        ? null
        : new PartSizes((int) bytes, (int) (bytes + extra), parts, Math.min(threads, parts));
  }

  long memory() {
    return (long) BUFFERS * capacity * parts;
  }
}
