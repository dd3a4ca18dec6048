package io.github.xmlsort.internal.tape;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Looks at eight bytes at once. A "flag" is the high bit of a byte in such a word. */
public final class Words {
  public static final long ONES = 0x0101010101010101L;
  public static final long FLAGS = 0x8080808080808080L;

  private static final VarHandle WORD =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private Words() {}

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

  /** Compares short ranges, for which this is quicker than {@code Arrays.equals}. */
  public static boolean equal(byte[] a, int aStart, byte[] b, int bStart, int length) {
    int i = 0;
    for (; i + Long.BYTES <= length; i += Long.BYTES) {
      if (get(a, aStart + i) != get(b, bStart + i)) {
        return false;
      }
    }
    if (aStart + i + Long.BYTES <= a.length && bStart + i + Long.BYTES <= b.length) {
      long wanted = (1L << (Byte.SIZE * (length - i))) - 1;
      return ((get(a, aStart + i) ^ get(b, bStart + i)) & wanted) == 0;
    }
    for (; i < length; i++) {
      if (a[aStart + i] != b[bStart + i]) {
        return false;
      }
    }
    return true;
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
