package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.io.Swar.FLAGS;
import static io.github.xmlsort.internal.io.Swar.ONES;

import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.WhiteSpace;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.XmlNames;

/**
 * The scanning primitives of the fast tokenizer. Each takes an offset in a block and returns the
 * offset after what it has checked, or {@link #STOP}. None needs a bounds check, because a block is
 * padded with zero bytes, which XML does not allow.
 */
final class FastText {
  /** What stands here is wrong, unusual or cut off by the end of the block. */
  static final int STOP = -1;

  /** Enough for any character, and few enough not to overflow. */
  private static final int MAX_REFERENCE_DIGITS = 7;

  private static final boolean[] ASCII_NAME = new boolean[256];

  static {
    for (char c = '-'; c <= 'z'; c++) {
      ASCII_NAME[c] = Character.isLetterOrDigit(c) || c == '-' || c == '.' || c == '_';
    }
  }

  private FastText() {}

  static int skipSpace(byte[] bytes, int start) {
    int at = start;
    while (WhiteSpace.includes(bytes[at])) {
      at++;
    }
    return at;
  }

  /** Steps over a line feed and up to eight spaces after it, if that is what stands here. */
  static int skipIndent(byte[] bytes, int at) {
    return bytes[at] == '\n' ? at + 1 + Swar.first(Swar.get(bytes, at + 1) ^ (ONES * ' ')) : at;
  }

  /** Finds the next of {@code < > &}, a control character or a byte beyond ASCII. */
  static int findInText(byte[] bytes, int start) {
    for (int at = start; ; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      long found = (unusual(word) | angleBrackets(word) | ((word ^ (ONES * '&')) - ONES)) & FLAGS;
      if (found != 0) {
        return at + Swar.first(found);
      }
    }
  }

  /** Flags the bytes from C2 to DF, each of which starts a character of two bytes. */
  static long twoByteLeads(long word) {
    long aboveC1 = (word & ONES * 0x1E) + ONES * 0x7F;
    return word & word << 1 & ~(word << 2) & aboveC1 & FLAGS;
  }

  /**
   * Flags exactly {@code < > &}, control characters, and the bytes that break or are no part of a
   * character of two bytes.
   */
  static long stopsInProse(long word, long leads, long afterLeads) {
    long low = word & ~FLAGS;
    long isPlain =
        (low + ONES * (0x80 - ' '))
            & (((low | ONES * 0x02) ^ ONES * '>') + ONES * 0x7F)
            & ((low ^ ONES * '&') + ONES * 0x7F);
    long continuations = word & ~(word << 1);
    long otherLeads = word & word << 1 & ~leads;
    return (~(isPlain | word) | otherLeads | (continuations ^ afterLeads)) & FLAGS;
  }

  /** As {@link #findInText}, and also both quotes. The mask for those finds {@code #} too. */
  static int findInValue(byte[] bytes, int start) {
    for (int at = start; ; at += Long.BYTES) {
      long word = Swar.get(bytes, at);
      long quotes = ((word | (ONES * 0x05)) ^ (ONES * '\'')) - ONES;
      long found = (unusual(word) | angleBrackets(word) | quotes) & FLAGS;
      if (found != 0) {
        return at + Swar.first(found);
      }
    }
  }

  /** Checks characters up to the next {@code wanted}, and returns its place. */
  private static int skipTo(byte[] bytes, int start, char wanted, boolean takesControls) {
    int at = start;
    while (at != STOP) {
      long word = Swar.get(bytes, at);
      long found = (unusual(word) | ((word ^ (ONES * wanted)) - ONES)) & FLAGS;
      if (found == 0) {
        at += Long.BYTES;
        continue;
      }
      at += Swar.first(found);
      if (bytes[at] == wanted) {
        break;
      }
      at =
          takesControls && IllegalReferences.isRawControl(bytes[at])
              ? at + 1
              : character(bytes, at);
    }
    return at;
  }

  /** Checks characters up to the first {@code closing}, and returns the place after that. */
  static int skipPast(byte[] bytes, int start, String closing, boolean takesControls) {
    int at = skipTo(bytes, start, closing.charAt(0), takesControls);
    while (at != STOP && skip(bytes, at, closing) == STOP) {
      at = skipTo(bytes, at + 1, closing.charAt(0), takesControls);
    }
    return at == STOP ? STOP : at + closing.length();
  }

  // These two may flag a byte falsely, but only after one that is flagged rightly.

  private static long unusual(long word) {
    return word | (word - ONES * ' ');
  }

  private static long angleBrackets(long word) {
    return ((word | (ONES * 0x02)) ^ (ONES * '>')) - ONES;
  }

  static int character(byte[] bytes, int at) {
    byte first = bytes[at];
    if (first >= 0) {
      return first >= ' ' || WhiteSpace.includes(first) ? at + 1 : STOP;
    }
    return XmlCharacters.isAllowed(Utf8.decodeWide(bytes, at)) ? at + Utf8.length(first) : STOP;
  }

  /** Steps over a predefined or numeric reference. */
  static int reference(byte[] bytes, int at) {
    return switch (bytes[at + 1]) {
      case 'l', 'g' -> skip(bytes, at + 2, "t;");
      case 'a' -> skip(bytes, at + 2, bytes[at + 2] == 'm' ? "mp;" : "pos;");
      case 'q' -> skip(bytes, at + 2, "uot;");
      case '#' -> bytes[at + 2] == 'x' ? number(bytes, at + 3, 16) : number(bytes, at + 2, 10);
      default -> STOP;
    };
  }

  /** Steps over the given ASCII text. */
  static int skip(byte[] bytes, int at, String text) {
    for (int i = 0; i < text.length(); i++) {
      if (bytes[at + i] != text.charAt(i)) {
        return STOP;
      }
    }
    return at + text.length();
  }

  /** Steps over a name that has no colon. */
  static int name(byte[] bytes, int start) {
    byte first = bytes[start];
    if (first >= 0 && (first < 'A' || !ASCII_NAME[first])) {
      return STOP;
    }
    int at = start + leadingLetters(Swar.get(bytes, start));
    while (ASCII_NAME[bytes[at] & 0xFF]) {
      at++;
    }
    return bytes[at] >= 0 ? at : wideName(bytes, start, at);
  }

  /** Counts the ASCII letters at the start of a word, which are all that most names have. */
  private static int leadingLetters(long word) {
    long lower = (word | ONES * 0x20) & ~FLAGS;
    long letters = (lower + ONES * (0x80 - 'a')) & ~(lower + ONES * (0x7F - 'z')) & ~word;
    return Swar.first(~letters & FLAGS);
  }

  private static int wideName(byte[] bytes, int start, int from) {
    int at = from;
    while (bytes[at] < 0 || ASCII_NAME[bytes[at]]) {
      if (bytes[at] < 0 && !isNameCharacter(Utf8.decodeWide(bytes, at), at == start)) {
        return STOP;
      }
      at += Utf8.length(bytes[at]);
    }
    return at;
  }

  private static boolean isNameCharacter(int c, boolean first) {
    return first ? XmlNames.startsName(c) : XmlNames.continuesName(c);
  }

  private static int number(byte[] bytes, int start, int radix) {
    int value = 0;
    int at = start;
    for (; at < start + MAX_REFERENCE_DIGITS && Character.digit(bytes[at], radix) >= 0; at++) {
      value = value * radix + Character.digit(bytes[at], radix);
    }
    return bytes[at] == ';' && XmlCharacters.isAllowed(value) ? at + 1 : STOP;
  }
}
