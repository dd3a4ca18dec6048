package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.XmlCharacters;
import java.io.Reader;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Locale;

/**
 * The characters that Woodstox reads for one block: a generated preamble of one line, which reopens
 * the open elements, and then the block itself. The UTF-8 is decoded here, because Woodstox's own
 * decoder lets some wrong bytes through and cannot say where the others are.
 */
final class BlockText extends Reader {
  private final String preamble;
  private final byte[] bytes;
  private final int start;
  private final int limit;
  private final boolean xml11;
  private final boolean last;
  private BitSet masked = new BitSet();
  private int preambleAt;
  private int at;
  private int maskAt;
  private char lowSurrogate;

  /** The preamble stands in for the bytes before {@code start}. */
  BlockText(String preamble, Bytes block, int start, boolean xml11, boolean last) {
    this.preamble = preamble;
    this.bytes = block.array();
    this.start = start;
    this.limit = block.length();
    this.xml11 = xml11;
    this.last = last;
    this.at = start;
  }

  /** Gives Woodstox a mask for each of the {@link IllegalReferences}, and for these characters. */
  void maskIllegalReferences(BitSet rawControls) {
    masked = IllegalReferences.find(bytes, limit, xml11);
    masked.or(rawControls);
  }

  @Override
  public int read(char[] into, int offset, int length) throws ParseException {
    int end = offset + length;
    int filled = offset + Math.min(length, preamble.length() - preambleAt);
    preamble.getChars(preambleAt, preambleAt + filled - offset, into, offset);
    preambleAt += filled - offset;
    while (filled < end && (at < limit || lowSurrogate != 0)) {
      if (lowSurrogate != 0) {
        into[filled++] = lowSurrogate;
        lowSurrogate = 0;
      } else if (masked.get(at)) {
        String mask = IllegalReferences.maskOf(bytes[at]);
        into[filled++] = mask.charAt(maskAt);
        maskAt = (maskAt + 1) % mask.length();
        at += maskAt == 0 ? 1 : 0;
      } else if (bytes[at] >= 0 && !xml11) {
        filled = copyAscii(into, filled, end);
      } else if (isAllowed(peek())) {
        into[filled++] = take();
      } else if (filled == offset && (last || at + Utf8.length(bytes[at]) <= limit)) {
        throw refusal();
      } else {
        break; // an earlier error in what was just decoded comes first
      }
    }
    return filled == offset && length > 0 ? -1 : filled - offset;
  }

  @Override
  public void close() {}

  /** Returns the offset in the block of a place as Woodstox counts it. */
  int offsetOf(int row, int column) {
    int offset = start;
    for (int line = 1; line < row && offset < limit; offset += Utf8.length(bytes[offset])) {
      line += endsLine(offset) ? 1 : 0;
    }
    int skip = column - 1 - (row == 1 ? preamble.length() : 0);
    while (skip > 0 && offset < limit && bytes[offset] != '\r' && !endsLine(offset)) {
      int chars = Utf8.length(bytes[offset]) == 4 ? 2 : 1;
      skip -= masked.get(offset) ? IllegalReferences.maskOf(bytes[offset]).length() : chars;
      offset += Utf8.length(bytes[offset]);
    }
    return Math.min(offset, limit);
  }

  private boolean endsLine(int offset) {
    return XmlCharacters.endsLine(bytes, offset, xml11);
  }

  /** Stops before a reference or a control character, which may have to be masked. */
  private int copyAscii(char[] into, int from, int end) {
    int count = Math.min(end - from, limit - at);
    int i = 0;
    do {
      into[from + i] = (char) bytes[at + i];
      i++;
    } while (i < count && bytes[at + i] >= ' ' && bytes[at + i] != '&');
    at += i;
    return from + i;
  }

  private int peek() {
    return bytes[at] >= 0 ? bytes[at] : Utf8.decodeWide(bytes, at);
  }

  private char take() {
    // Woodstox leaves the line ends of XML 1.1 to its decoder.
    int c = xml11 && endsLine(at) ? '\n' : peek();
    at += Utf8.length(bytes[at]);
    if (Character.isBmpCodePoint(c)) {
      return (char) c;
    }
    lowSurrogate = Character.lowSurrogate(c);
    return Character.highSurrogate(c);
  }

  private boolean isAllowed(int c) {
    boolean restricted = xml11 && c >= 0x7F && c <= 0x9F && c != XmlCharacters.NEXT_LINE;
    return c >= 0 && c != 0xFFFE && c != 0xFFFF && !restricted;
  }

  private ParseException refusal() {
    if (peek() >= 0) {
      String cure = peek() < 0xFFFE ? "write it as " + References.numeric(peek()) : "remove it";
      return new ParseException(
          at,
          String.format(Locale.ROOT, "the character U+%04X is not allowed here; %s", peek(), cure));
    }
    String reason =
        "the byte 0x"
            + HexFormat.of().withUpperCase().toHexDigits(bytes[at])
            + " is not valid UTF-8 here; if the file has another encoding, ";
    Hint cure =
        Hint.of("name it with ", Term.ENCODING, " (for example ", Term.ENCODING_EXAMPLE, ")")
            .orElse("declare that one");
    return new ParseException(at, ErrorKind.OTHER, reason, cure, null);
  }
}
