package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.internal.xml.MarkupScanner.CUT_OFF;
import static io.github.xmlsort.internal.xml.parse.FastText.STOP;

import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * Handles the character references that only a lenient reader accepts, such as <code>&amp;#1;
 * </code>. No setting makes Woodstox accept them all. So the {@code &} of each is replaced by a
 * {@link #MASK}, Woodstox reports it as plain text, and it is resolved afterwards. A control
 * character that is written as itself is given to Woodstox as such a masked reference. Offsets are
 * those in a padded block.
 */
final class IllegalReferences {
  /** XML cannot hold it. */
  static final char MASK = '\uFFFE';

  /** Outside quotes, any of these ends what may hold a control character in a tag. */
  private static final String TAG_STOPS =
      "\1\2\3\4\5\6\7\10\13\14\16\17\20\21\22\23\24\25\26\27\30\31\32\33\34\35\36\37>";

  private IllegalReferences() {}

  /** Tells whether a lenient reader accepts this byte, which XML forbids, in a value. */
  static boolean isRawControl(byte c) {
    return c != 0 && XmlCharacters.isControl(c);
  }

  /** Returns the offsets of those in text, CDATA sections, attribute values and comments. */
  static BitSet findRawControls(byte[] bytes, int limit) {
    MarkupScanner scanner = new MarkupScanner(bytes, limit);
    BitSet found = new BitSet();
    int pieceEnd = 0;
    int valuesEnd = 0;
    for (int at = 0; at < limit; at++) {
      if (!isRawControl(bytes[at])) {
        continue;
      }
      while (pieceEnd != CUT_OFF && pieceEnd <= at) {
        int markup = scanner.textEnd(pieceEnd);
        pieceEnd = markup == CUT_OFF ? CUT_OFF : scanner.markupEnd(markup);
        if (markup == CUT_OFF || scanner.isComment(markup)) {
          valuesEnd = limit;
        } else {
          valuesEnd = scanner.isTag(markup) ? scanner.findUnquoted(markup, TAG_STOPS) : markup;
        }
      }
      found.set(at, at < valuesEnd);
    }
    return found;
  }

  /** Returns what Woodstox gets for the {@code &} of a reference, or for a control character. */
  static String maskOf(byte c) {
    return c == '&' ? String.valueOf(MASK) : MASK + "#" + c + ";";
  }

  /** Returns what the reference that starts here is, if it is one of them. */
  static @Nullable Violation kindAt(byte[] bytes, int at, boolean xml11) {
    int end = end(bytes, at);
    int c = character(bytes, at, end);
    if (c >= Character.MIN_HIGH_SURROGATE && c <= Character.MAX_HIGH_SURROGATE) {
      int next = character(bytes, end, end(bytes, end));
      boolean isLow = next >= Character.MIN_LOW_SURROGATE && next <= Character.MAX_LOW_SURROGATE;
      return isLow ? Violation.SURROGATE_PAIR : null;
    }
    return c == 0 || (!xml11 && XmlCharacters.isControl(c)) ? Violation.CONTROL_CHARACTER : null;
  }

  /** Returns the end of the one reference or the two that {@link #kindAt} has found. */
  static int end(byte[] bytes, int at, Violation kind) {
    int end = end(bytes, at);
    return kind == Violation.SURROGATE_PAIR ? end(bytes, end) : end;
  }

  /** Returns the offsets of the bytes to mask. */
  static BitSet find(byte[] bytes, int limit, boolean xml11) {
    MarkupScanner scanner = new MarkupScanner(bytes, limit);
    BitSet found = new BitSet();
    int at = scanner.nextReference(0, limit);
    for (; at < limit; at = scanner.nextReference(at + 1, limit)) {
      Violation kind = kindAt(bytes, at, xml11);
      if (kind != null) {
        found.set(at);
        found.set(kind == Violation.SURROGATE_PAIR ? end(bytes, at) : at);
      }
    }
    return found;
  }

  /** Resolves the masked references in what Woodstox has reported. */
  static String resolve(String value) {
    int mask = value.indexOf(MASK);
    if (mask < 0) {
      return value;
    }
    StringBuilder resolved = new StringBuilder();
    int copied = 0;
    for (; mask >= 0; mask = value.indexOf(MASK, copied)) {
      int semicolon = value.indexOf(';', mask);
      resolved.append(value, copied, mask);
      resolved.append((char) References.codePoint(value.substring(mask + 1, semicolon)));
      copied = semicolon + 1;
    }
    return resolved.append(value, copied, value.length()).toString();
  }

  private static int end(byte[] bytes, int at) {
    if (bytes[at] != '&' || bytes[at + 1] != '#') {
      return STOP;
    }
    int next = at + 2;
    while (bytes[next] == 'x' || Character.digit(bytes[next], 16) >= 0) {
      next++;
    }
    return bytes[next] == ';' ? next + 1 : STOP;
  }

  private static int character(byte[] bytes, int at, int end) {
    return end == STOP ? STOP : References.codePoint(bytes, at + 1, end - 1);
  }
}
