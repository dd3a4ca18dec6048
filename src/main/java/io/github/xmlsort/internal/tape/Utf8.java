package io.github.xmlsort.internal.tape;

import io.github.xmlsort.internal.io.Bytes;

/** UTF-8, one character at a time. */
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
    if (codePoint < 0x80) {
      out.write(codePoint);
      return;
    }
    int continuations = codePoint < 0x800 ? 1 : codePoint < 0x10000 ? 2 : 3;
    out.write((0xFF80 >> continuations) | (codePoint >> (6 * continuations)));
    for (int shift = 6 * (continuations - 1); shift >= 0; shift -= 6) {
      out.write(0x80 | ((codePoint >> shift) & 0x3F));
    }
  }

  public static void encode(char[] text, int start, int length, Bytes out) {
    int at = start;
    int end = start + length;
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
}
