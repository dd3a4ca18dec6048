package io.github.xmlsort.internal.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * SIMD within a register: searches, compares and copies eight bytes at a time in a {@code long},
 * called a <i>word</i>. A search marks each byte that it finds with a <i>flag</i>, which is that
 * byte's highest bit.
 */
public final class Swar {
  public static final long ONES = 0x0101010101010101L;
  public static final long FLAGS = 0x8080808080808080L;

  private static final int SHORT = 2 * Long.BYTES;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Swar() {}

  public static long get(byte[] bytes, int at) {
    return (long) WORD.get(bytes, at);
  }

  public static void set(byte[] bytes, int at, long word) {
    WORD.set(bytes, at, word);
  }

  /** Flags exactly the bytes that equal an ASCII character. */
  public static long matches(long word, char wanted) {
    long difference = word ^ (ONES * wanted);
    return ~(((difference & ~FLAGS) + ~FLAGS) | difference) & FLAGS;
  }

  /** Returns the index of the first flagged byte. */
  public static int first(long flags) {
    return Long.numberOfTrailingZeros(flags) >>> 3;
  }

  /** Returns a mask of the first bytes of a word: all of them for a count of eight or more. */
  public static long firstBytes(int count) {
    return count >= Long.BYTES ? -1L : (1L << (Byte.SIZE * count)) - 1;
  }

  /**
   * Copies to the end of what an array holds, and may overwrite some bytes after that. Most pieces
   * of a document are so short that {@code System.arraycopy} would take longer to start.
   */
  public static void append(byte[] from, int start, byte[] to, int at, int length) {
    if (length <= SHORT && start <= from.length - SHORT && at <= to.length - SHORT) {
      long first = get(from, start);
      long second = get(from, start + Long.BYTES);
      set(to, at, first);
      set(to, at + Long.BYTES, second);
    } else {
      System.arraycopy(from, start, to, at, length);
    }
  }

  /** Compares short ranges, for which this is quicker than {@code Arrays.equals}. */
  public static boolean equal(byte[] a, int aStart, byte[] b, int bStart, int length) {
    if (length <= Long.BYTES
        && aStart <= a.length - Long.BYTES
        && bStart <= b.length - Long.BYTES) {
      return ((get(a, aStart) ^ get(b, bStart)) & firstBytes(length)) == 0;
    }
    if (length <= SHORT && aStart <= a.length - SHORT && bStart <= b.length - SHORT) {
      int last = Math.max(0, length - Long.BYTES);
      long differing =
          (get(a, aStart) ^ get(b, bStart)) | (get(a, aStart + last) ^ get(b, bStart + last));
      return (differing & firstBytes(length)) == 0;
    }
    return Arrays.equals(a, aStart, aStart + length, b, bStart, bStart + length);
  }

  /** Returns where an ASCII character first stands in {@code [from, to)}, or {@code to}. */
  public static int find(byte[] bytes, int from, int to, char wanted) {
    int at = from;
    for (; at + Long.BYTES <= to; at += Long.BYTES) {
      long found = matches(get(bytes, at), wanted);
      if (found != 0) {
        return at + first(found);
      }
    }
    while (at < to && bytes[at] != wanted) {
      at++;
    }
    return at;
  }
}
