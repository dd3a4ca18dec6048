package io.github.xmlsort.internal.project;

import java.util.Arrays;
import java.util.BitSet;

/** Finds what has stayed in order: of 4 1 2 3, only the 4 has moved. */
public final class Subsequence {
  private Subsequence() {}

  /**
   * Returns the indexes of a longest increasing subsequence. It skips negative values; the others
   * must be distinct.
   */
  public static BitSet longestIncreasing(long[] values) {
    // For each length, the least value that ends a subsequence of it, and that value's index.
    long[] lastValue = new long[values.length];
    int[] lastIndex = new int[values.length];
    int[] previous = new int[values.length];
    int longest = 0;
    for (int i = 0; i < values.length; i++) {
      if (values[i] >= 0) {
        int shorter = -Arrays.binarySearch(lastValue, 0, longest, values[i]) - 1;
        lastValue[shorter] = values[i];
        lastIndex[shorter] = i;
        previous[i] = shorter == 0 ? -1 : lastIndex[shorter - 1];
        longest = Math.max(longest, shorter + 1);
      }
    }
    BitSet indexes = new BitSet();
    for (int i = longest == 0 ? -1 : lastIndex[longest - 1]; i >= 0; i = previous[i]) {
      indexes.set(i);
    }
    return indexes;
  }
}
