package io.github.xmlsort.internal.io;

/**
 * Encodes and decodes UTF-8 in place in byte arrays, where the JDK would need a string or a buffer.
 */
public final class Utf8 {
  public static final int MAX_LENGTH = 4;

  private Utf8() {}

  /** Returns the length of the sequence that this first byte announces. */
  public static int length(byte first) {
    return first >= 0 ? 1 : first < (byte) 0xE0 ? 2 : first < (byte) 0xF0 ? 3 : 4;
  }

  /** Returns the character of two to four bytes at this place, or -1 if they are not UTF-8. */
  public static int decodeWide(byte[] bytes, int at) {
    int first = bytes[at] & 0xFF;
    if (first < 0xC2 || first > 0xF4 || !isContinuation(bytes[at + 1])) {
      return -1;
    }
    if (first < 0xE0) {
      return (first & 0x1F) << 6 | (bytes[at + 1] & 0x3F);
    }
    if (!isContinuation(bytes[at + 2])) {
      return -1;
    }
    int middle = (bytes[at + 1] & 0x3F) << 6 | (bytes[at + 2] & 0x3F);
    if (first < 0xF0) {
      int value = (first & 0x0F) << 12 | middle;
      return value < 0x800 || Character.isSurrogate((char) value) ? -1 : value;
    }
    int value = (first & 0x07) << 18 | middle << 6 | (bytes[at + 3] & 0x3F);
    return isContinuation(bytes[at + 3]) && Character.isSupplementaryCodePoint(value) ? value : -1;
  }

  public static boolean isContinuation(byte value) {
    return value < (byte) 0xC0;
  }

  public static void encode(int codePoint, Bytes out) {
    out.setLength(put(codePoint, out.reserve(MAX_LENGTH), out.length()));
  }

  public static void encode(char[] text, int start, int length, Bytes out) {
    byte[] bytes = out.reserve(length);
    int filled = out.length();
    int count = 0;
    for (; count < length && text[start + count] < 0x80; count++) {
      bytes[filled + count] = (byte) text[start + count];
    }
    out.setLength(filled + count);
    if (count < length) {
      encodeRest(text, start + count, start + length, out);
    }
  }

  /** Is a method of its own so that the loop for ASCII stays small enough to be inlined. */
  private static void encodeRest(char[] text, int start, int end, Bytes out) {
    int at = start;
    while (at < end) {
      byte[] bytes = out.reserve(end - at);
      int filled = out.length();
      while (at < end && text[at] < 0x80) {
        bytes[filled++] = (byte) text[at++];
      }
      out.setLength(filled);
      if (at < end) {
        int codePoint = Character.codePointAt(text, at, end);
        encode(codePoint, out);
        at += Character.charCount(codePoint);
      }
    }
  }

  public static void encode(String text, Bytes out) {
    byte[] bytes = out.reserve(text.length());
    int start = out.length();
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c >= 0x80) {
        out.write(text);
        return;
      }
      bytes[start + i] = (byte) c;
    }
    out.setLength(start + text.length());
  }

  /** Stores a character at {@code at}, and returns the index after it. */
  public static int put(int codePoint, byte[] utf8, int at) {
    if (codePoint < 0x80) {
      utf8[at] = (byte) codePoint;
      return at + 1;
    }
    int next = at;
    if (codePoint < 0x800) {
      utf8[next++] = (byte) (0xC0 | (codePoint >> 6));
    } else {
      if (codePoint < 0x10000) {
        utf8[next++] = (byte) (0xE0 | (codePoint >> 12));
      } else {
        utf8[next++] = (byte) (0xF0 | (codePoint >> 18));
        utf8[next++] = (byte) (0x80 | ((codePoint >> 12) & 0x3F));
      }
      utf8[next++] = (byte) (0x80 | ((codePoint >> 6) & 0x3F));
    }
    utf8[next] = (byte) (0x80 | (codePoint & 0x3F));
    return next + 1;
  }

  /** Whether the number is in Unicode's range and no surrogate. */
  public static boolean isCharacter(int codePoint) {
    return codePoint >= 0
        && (codePoint < Character.MIN_SURROGATE
            || (codePoint > Character.MAX_SURROGATE && codePoint <= Character.MAX_CODE_POINT));
  }
}
