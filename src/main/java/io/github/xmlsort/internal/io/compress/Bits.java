package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;

/** A growing string of bits, the highest of each byte first, as bzip2 has them. */
final class Bits {
  private final Bytes whole = new Bytes();

  /** Its lowest {@link #spare} bits do not fill a byte yet. */
  private long pending;

  private int spare;

  /** Returns up to 56 bits, starting at the bit {@code from}. */
  static long read(byte[] bytes, int from, int count) {
    int end = from + count;
    long value = 0;
    for (int i = from / 8; i < (end + 7) / 8; i++) {
      value = (value << 8) | (bytes[i] & 0xFF);
    }
    return (value >>> (-end & 7)) & ((1L << count) - 1);
  }

  /** Appends the lowest bits of a number, up to 56. */
  void write(long value, int count) {
    pending = (pending << count) | (value & ((1L << count) - 1));
    for (spare += count; spare >= 8; spare -= 8) {
      whole.write((int) (pending >>> (spare - 8)));
    }
  }

  /** Appends the bits {@code [from, to)}. */
  void copy(byte[] bytes, int from, int to) {
    for (int at = from; at < to; at += 48) {
      int count = Math.min(48, to - at);
      write(read(bytes, at, count), count);
    }
  }

  void padToByte() {
    write(0, -spare & 7);
  }

  /** Returns the complete bytes, which the caller may clear. */
  Bytes wholeBytes() {
    return whole;
  }
}
