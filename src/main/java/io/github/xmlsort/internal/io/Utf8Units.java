package io.github.xmlsort.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;

/** Reads and writes single characters of UTF-8 for the codecs. */
final class Utf8Units {
  static final int MAX_LENGTH = 4;

  private Utf8Units() {}

  /** Returns the length of the character that starts with this byte. */
  static int length(byte first) {
    return first >= 0 ? 1 : first < (byte) 0xE0 ? 2 : first < (byte) 0xF0 ? 3 : 4;
  }

  /** Returns the character of {@code length} bytes at {@code at}. */
  static int get(byte[] utf8, int at, int length) throws IOException {
    if (length == 1) {
      return utf8[at];
    }
    int codePoint = utf8[at] & (0xFF >> length);
    boolean sound = (utf8[at] & 0x40) != 0;
    for (int i = at + 1; i < at + length; i++) {
      sound &= (utf8[i] & 0xC0) == 0x80;
      codePoint = (codePoint << 6) | (utf8[i] & 0x3F);
    }
    if (!sound || !isCharacter(codePoint)) {
      throw Codec.wrongBytes(UTF_8, utf8, at, at + length);
    }
    return codePoint;
  }

  /** Stores a character at {@code at}, and returns the index after it. */
  static int put(int codePoint, byte[] utf8, int at) {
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
  static boolean isCharacter(int codePoint) {
    return codePoint >= 0
        && (codePoint < Character.MIN_SURROGATE
            || (codePoint > Character.MAX_SURROGATE && codePoint <= Character.MAX_CODE_POINT));
  }
}
