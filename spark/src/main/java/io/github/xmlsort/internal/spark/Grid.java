package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.engine.RelativePlaces;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.report.Place;
import java.util.Map;

/**
 * Divides a text into numbered cells. A split starts in one cell, and ends at the first cut beyond
 * it where its reader can stop. So there is at most one split to a cell.
 */
record Grid(long length, long splitSize) {
  /** The others wait for the first split to teach them their states, so it is short. */
  private static final long FIRST_CELL = 1 << 20;

  /** The line of a provisional place has the number of its cell above so many bits. */
  private static final int LINE_BITS = 40;

  private static final long MOST_SPLITS = 1_000_000;

  Grid {
    requireFewSplits(length / splitSize);
  }

  static void requireFewSplits(long count) {
    if (count > MOST_SPLITS) {
      throw new UsageException("that makes over a million splits of a file; raise the split size");
    }
  }

  int cellOf(long offset) {
    return offset < firstEnd() ? 0 : (int) (offset / splitSize) + 1;
  }

  /** Returns where the cell after the one with this offset starts. */
  long boundaryAfter(long offset) {
    return offset < firstEnd() ? firstEnd() : (offset / splitSize + 1) * splitSize;
  }

  /**
   * Returns the place from which the split that starts here counts, since it cannot know how many
   * lines come before it. That of the first split is true.
   */
  Place provisionalStart(String file, long offset) {
    return new Place(file, Math.max(1, (long) cellOf(offset) << LINE_BITS), 1);
  }

  /** Returns the true place for a provisional one, given where the split of each cell starts. */
  static Place resolve(Place place, Map<Integer, Place> starts) {
    Place start = starts.get((int) (place.line() >> LINE_BITS));
    if (place.line() >> LINE_BITS == 0 || start == null) {
      return place;
    }
    long lines = place.line() & ((1L << LINE_BITS) - 1);
    return RelativePlaces.resolve(RelativePlaces.FIRST_LINE + lines, place.column(), start);
  }

  private long firstEnd() {
    return length <= splitSize ? splitSize : Math.min(splitSize, FIRST_CELL);
  }
}
