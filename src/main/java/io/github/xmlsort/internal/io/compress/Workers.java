package io.github.xmlsort.internal.io.compress;

/** The threads, and the bytes of heap, that compressing or decompressing one file may use. */
public record Workers(int threads, long memory) {
  /** All is done on the caller's thread. */
  public static final Workers NONE = new Workers(1, 0);

  /** Returns how many workers of this size fit. With 1, the caller does the work itself. */
  int count(long bytesEach) {
    return (int) Math.max(1, Math.min(threads, memory / bytesEach));
  }
}
