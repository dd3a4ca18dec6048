package io.github.xmlsort.internal.io;

/**
 * Unsigned numbers of variable length (LEB128): seven bits to a byte, the lowest first, with the
 * top bit set in every byte but the last.
 */
public final class Varint {
  public static final int MAX_LENGTH = 10;

  private static final int BITS = 7;
  private static final int MORE = 1 << BITS;

  private Varint() {}

  public static boolean fitsOneByte(long number) {
    return number >>> BITS == 0;
  }

  public static boolean isLast(byte part) {
    return part >= 0;
  }

  /** Writes the number, and returns where it ends. */
  public static int put(long number, byte[] into, int at) {
    int end = at;
    long rest = number;
    for (; !fitsOneByte(rest); rest >>>= BITS) {
      into[end++] = (byte) (rest | MORE);
    }
    into[end] = (byte) rest;
    return end + 1;
  }

  public static void append(long number, Bytes out) {
    out.setLength(put(number, out.reserve(MAX_LENGTH), out.length()));
  }

  public static long get(byte[] bytes, int at) {
    long number = 0;
    for (int next = at, shift = 0; ; next++, shift += BITS) {
      number |= (long) (bytes[next] & (MORE - 1)) << shift;
      if (isLast(bytes[next])) {
        return number;
      }
    }
  }

  /** Returns how many bytes {@link #put} takes for the number. */
  public static int length(long number) {
    return (Long.SIZE - 1 - Long.numberOfLeadingZeros(number | 1)) / BITS + 1;
  }
}
