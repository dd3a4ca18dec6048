package io.github.xmlsort.internal.sort;

/** The arrays that sorting a chunk needs beside its index. They grow on demand and are kept. */
final class Scratch {
  /** The three arrays, and what {@link RadixSort} notes of ties. */
  static final int BYTES_PER_ENTRY = 2 * Long.BYTES + Integer.BYTES + 4;

  private final int mostEntries;
  long[] prefixes = {};
  long[] sparePrefixes = {};
  int[] spareAddresses = {};

  Scratch(int mostEntries) {
    this.mostEntries = mostEntries;
  }

  void ensure(int count) {
    if (count > spareAddresses.length) {
      int length = Math.min(2 * count, mostEntries);
      prefixes = new long[length];
      sparePrefixes = new long[length];
      spareAddresses = new int[length];
    }
  }
}
