package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;

/**
 * Scans UTF-8 bytes for digits, letters and white space, so that key encoders need not make
 * strings.
 */
final class TextScan {
  private TextScan() {}

  static boolean isDigit(int c) {
    return c >= '0' && c <= '9';
  }

  /** Tells whether this is an ASCII letter. */
  static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  static int skipDigits(byte[] text, int from, int end) {
    int i = from;
    while (i < end && isDigit(text[i])) {
      i++;
    }
    return i;
  }

  static int skipZeros(byte[] text, int from, int end) {
    int i = from;
    while (i < end && text[i] == '0') {
      i++;
    }
    return i;
  }

  /** Skips the characters with Unicode's White_Space property. */
  static int skipWhiteSpace(byte[] text, int from, int end) {
    int i = from;
    while (i < end) {
      int size = whiteSpaceSize(text, i, end);
      if (size == 0) {
        break;
      }
      i += size;
    }
    return i;
  }

  static boolean isBlank(Bytes text) {
    return skipWhiteSpace(text.array(), 0, text.length()) == text.length();
  }

  /** Tells cheaply that a text is in form NFC. False means only that it may not be. */
  static boolean isSurelyComposed(Bytes text) {
    byte[] bytes = text.array();
    for (int i = 0, end = text.length(); i < end; i += Long.BYTES) {
      long word = Swar.get(bytes, i) & Swar.firstBytes(end - i);
      long fromCc = word & ((word & ~Swar.FLAGS) + Swar.ONES * (0x100 - 0xCC)) & Swar.FLAGS;
      if (fromCc != 0) {
        return isSurelyComposed(bytes, i, end);
      }
    }
    return true;
  }

  private static boolean isSurelyComposed(byte[] bytes, int from, int end) {
    for (int i = from; i < end; i++) {
      int lead = bytes[i] & 0xFF;
      // Nothing below U+0300 combines or is replaced, nor does basic Cyrillic or common Han.
      if (lead >= 0xCC && lead != 0xD0 && lead != 0xD1 && (lead < 0xE4 || lead > 0xE9)) {
        return false;
      }
    }
    return true;
  }

  private static int whiteSpaceSize(byte[] text, int at, int end) {
    int lead = text[at] & 0xFF;
    if (lead < 0x80) {
      return lead == ' ' || (lead >= '\t' && lead <= '\r') ? 1 : 0;
    }
    if (lead == 0xC2 && at + 1 < end) {
      int c = text[at + 1] & 0xFF;
      return c == 0x85 || c == 0xA0 ? 2 : 0;
    }
    if (lead < 0xE1 || lead > 0xE3 || at + 2 >= end) {
      return 0;
    }
    int c = (lead & 0x0F) << 12 | (text[at + 1] & 0x3F) << 6 | (text[at + 2] & 0x3F);
    boolean space =
        c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000;
    return space || c == 0x2028 || c == 0x2029 ? 3 : 0;
  }
}
