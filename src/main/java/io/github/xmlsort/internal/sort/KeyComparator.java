package io.github.xmlsort.internal.sort;

/** An order of keys, for those that plain unsigned byte order cannot express. */
public interface KeyComparator {
  /** Returns a negative number if key a comes first, a positive one if b does, and 0 for a tie. */
  int compare(byte[] a, int aOffset, int aLength, byte[] b, int bOffset, int bLength);
}
