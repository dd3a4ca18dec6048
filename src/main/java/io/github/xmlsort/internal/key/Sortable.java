package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;

/**
 * Order-preserving encodings of text and numbers, from which keys are built. Each is prefix-free:
 * no encoded value is the start of another. So keys can be concatenated, and inverting the bytes of
 * one reverses its order.
 */
final class Sortable {
  /** Ends a text, and sorts before any character. */
  static final int END = 0;

  /** A count below this is one byte. A larger first byte tells how many bytes follow. */
  private static final int ONE_BYTE_COUNTS = 0xFC;

  private Sortable() {}

  /** Returns what stands for a byte of text. UTF-8 has no 0xFF, so adding 1 frees {@link #END}. */
  static int textByte(int utf8) {
    return utf8 + 1;
  }

  /** Appends UTF-8 so that it sorts by code point. */
  static void writeText(byte[] text, int from, int to, Bytes out) {
    int length = to - from;
    byte[] target = out.reserve(length + 1);
    int start = out.length();
    int i = 0;
    for (; i < length && from + i <= text.length - Long.BYTES; i += Long.BYTES) {
      Swar.set(target, start + i, Swar.get(text, from + i) + Swar.ONES); // textByte, eight times
    }
    for (; i < length; i++) {
      target[start + i] = (byte) textByte(text[from + i]);
    }
    target[start + length] = END;
    out.setLength(start + length + 1);
  }

  /** Appends a number that is not negative. */
  static void writeCount(int count, Bytes out) {
    if (count < ONE_BYTE_COUNTS) {
      out.write(count);
      return;
    }
    int size = Integer.BYTES - Integer.numberOfLeadingZeros(count) / Byte.SIZE;
    out.write(ONE_BYTE_COUNTS + size - 1);
    writeFixed(count, size, out);
  }

  /** Appends the lowest {@code size} bytes, the most significant first. */
  static void writeFixed(long value, int size, Bytes out) {
    for (int i = size - 1; i >= 0; i--) {
      out.write((int) (value >>> (i * Byte.SIZE)));
    }
  }

  /** Reverses the order of all that was appended since {@code from}. */
  static void invert(Bytes out, int from) {
    byte[] bytes = out.array();
    for (int i = from, end = out.length(); i < end; i += Long.BYTES) {
      Swar.set(bytes, i, Swar.get(bytes, i) ^ Swar.firstBytes(end - i));
    }
  }
}
