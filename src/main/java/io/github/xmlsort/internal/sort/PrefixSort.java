package io.github.xmlsort.internal.sort;

import java.util.Arrays;

/** A stable sort of addresses by the unsigned prefixes beside them, highest bits first. */
final class PrefixSort {
  /** Up to here, insertion beats clearing and summing a table of counts. */
  private static final int INSERTION_LIMIT = 48;

  private static final int DIGIT_BITS = 8;
  private static final int DIGITS = 1 << DIGIT_BITS;

  private final Scratch scratch;

  /** A table for each level of recursion, each of which uses up a digit or more. */
  private final int[][] tables = new int[Long.SIZE / DIGIT_BITS][];

  PrefixSort(Scratch scratch) {
    this.scratch = scratch;
  }

  void sort(int[] addresses, int from, int to) {
    sort(scratch.prefixes, addresses, from, to, 0);
  }

  private void sort(long[] prefixes, int[] addresses, int from, int to, int level) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(prefixes, addresses, from, to);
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
        sort(prefixes, addresses, start, ends[digit], level + 1);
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
    long[] sparePrefixes = scratch.sparePrefixes;
    int[] spareAddresses = scratch.spareAddresses;
    for (int i = from; i < to; i++) {
      int place = places[digit(prefixes[i], shift)]++;
      sparePrefixes[place] = prefixes[i];
      spareAddresses[place] = addresses[i];
    }
    System.arraycopy(sparePrefixes, from, prefixes, from, to - from);
    System.arraycopy(spareAddresses, from, addresses, from, to - from);
  }

  private static int digit(long prefix, int shift) {
    return (int) (prefix >>> shift) & (DIGITS - 1);
  }

  private static void insertionSort(long[] prefixes, int[] addresses, int from, int to) {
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
