package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;

/**
 * Folds letter case and white space, for the modifiers {@code nocase}, {@code upper} and {@code
 * trim}. Each method replaces the content of {@code out}.
 */
final class Folding {
  private static final int DOTTED_CAPITAL_I = 0x130;
  private static final int CAPITAL_SIGMA = 0x3A3;
  private static final int FINAL_SIGMA = 0x3C2;
  private static final int DOTLESS_SMALL_I = 0x131;
  private static final int LONG_S = 0x17F;

  private Folding() {}

  /** Drops white space at both ends, and makes each inner run of it one space. */
  static void trim(Bytes value, Bytes out) {
    byte[] text = value.array();
    int end = value.length();
    out.clear();
    byte[] target = out.reserve(end);
    int length = 0;
    int i = TextScan.skipWhiteSpace(text, 0, end);
    while (i < end) {
      int next = text[i] > ' ' ? i : TextScan.skipWhiteSpace(text, i, end);
      if (next == i) {
        target[length++] = text[i++];
      } else {
        if (next < end) {
          target[length++] = ' ';
        }
        i = next;
      }
    }
    out.setLength(length);
  }

  static void lowerCase(Bytes value, Bytes out) {
    if (!mapAscii(value, 'A', 'a', out)) {
      out.write(lowerCase(value.toString()));
    }
  }

  /** Maps each character to one, as .NET does: ß stays, and nothing outside ASCII moves into it. */
  static void upperCase(Bytes value, Bytes out) {
    if (!mapAscii(value, 'a', 'A', out)) {
      out.write(upperCase(value.toString()));
    }
  }

  /** Maps one alphabet to the other. Returns false, with nothing written, unless all is ASCII. */
  private static boolean mapAscii(Bytes value, char fromA, char toA, Bytes out) {
    byte[] text = value.array();
    int length = value.length();
    out.clear();
    byte[] target = out.reserve(length);
    for (int i = 0; i < length; i++) {
      byte b = text[i];
      if (b < 0) {
        return false;
      }
      target[i] = b >= fromA && b <= fromA + ('z' - 'a') ? (byte) (b - fromA + toA) : b;
    }
    out.setLength(length);
    return true;
  }

  private static String upperCase(String text) {
    StringBuilder upper = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      upper.appendCodePoint(c == DOTLESS_SMALL_I || c == LONG_S ? c : Character.toUpperCase(c));
      i += Character.charCount(c);
    }
    return upper.toString();
  }

  /**
   * String.toLowerCase does this too, but in quadratic time on text full of the two special cases.
   */
  private static String lowerCase(String text) {
    StringBuilder lower = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); ) {
      int c = text.codePointAt(i);
      if (c == DOTTED_CAPITAL_I) {
        lower.append("i\u0307");
      } else {
        lower.appendCodePoint(
            c == CAPITAL_SIGMA && endsWord(text, i) ? FINAL_SIGMA : Character.toLowerCase(c));
      }
      i += Character.charCount(c);
    }
    return lower.toString();
  }

  private static boolean endsWord(String text, int at) {
    return at > 0
        && Character.isLetter(text.codePointBefore(at))
        && (at + 1 == text.length() || !Character.isLetter(text.codePointAt(at + 1)));
  }
}
