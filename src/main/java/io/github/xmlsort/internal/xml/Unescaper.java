package io.github.xmlsort.internal.xml;

import static io.github.xmlsort.internal.xml.MarkupScanner.CDATA_END;
import static io.github.xmlsort.internal.xml.MarkupScanner.CDATA_START;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.xml.Tape.EntityTexts;

/** Turns text as it is written into the text that a parser reports. The text has been checked. */
final class Unescaper {
  static final Unescaper WITHOUT_ENTITIES = new Unescaper(EntityTexts.NONE);

  private final EntityTexts entities;

  Unescaper(EntityTexts entities) {
    this.entities = entities;
  }

  /** In an attribute, white space becomes a space; elsewhere line ends become line feeds. */
  void resolve(byte[] bytes, int start, int end, boolean inAttribute, Bytes out) {
    int at = start;
    while (at < end) {
      int run = at;
      while (at < end && !isEscape(bytes[at])) {
        at++;
      }
      out.write(bytes, run, at - run);
      if (at == end) {
        return;
      }
      if (bytes[at] == '&') {
        at = reference(bytes, at, end, inAttribute, out);
      } else if (bytes[at] == '<') {
        at = cdata(bytes, at, end, out);
      } else {
        out.write(inAttribute ? ' ' : bytes[at] == '\t' ? '\t' : '\n');
        at += isCrLf(bytes, at) ? 2 : 1;
      }
    }
  }

  /** Resolves an attribute's value, and leaves one space between its tokens and none around. */
  void resolveTokens(byte[] bytes, int start, int end, Bytes out) {
    int first = out.length();
    resolve(bytes, start, end, true, out);
    byte[] value = out.array();
    int kept = first;
    for (int at = first; at < out.length(); at++) {
      if (value[at] != ' ' || (kept > first && value[kept - 1] != ' ')) {
        value[kept++] = value[at];
      }
    }
    out.setLength(kept > first && value[kept - 1] == ' ' ? kept - 1 : kept);
  }

  /** Line ends become line feeds, and nothing else changes. */
  static void resolveLineEnds(byte[] bytes, int start, int end, Bytes out) {
    for (int at = start; at < end; at++) {
      if (!isCrLf(bytes, at)) {
        out.write(bytes[at] == '\r' ? '\n' : bytes[at]);
      }
    }
  }

  /** The white space after a processing instruction's target is no part of its data. */
  static void resolveInstruction(byte[] bytes, int start, int end, Bytes out) {
    int closing = end - "?>".length();
    int at = start;
    while (at < closing && !WhiteSpace.includes(bytes[at])) {
      out.write(bytes[at++]);
    }
    while (WhiteSpace.includes(bytes[at])) {
      at++;
    }
    if (at < closing) {
      out.write(' ');
    }
    resolveLineEnds(bytes, at, end, out);
  }

  private static boolean isEscape(byte value) {
    return value == '&' || value == '<' || (value != ' ' && WhiteSpace.includes(value));
  }

  private static boolean isCrLf(byte[] bytes, int at) {
    return bytes[at] == '\r' && bytes[at + 1] == '\n';
  }

  private static int cdata(byte[] bytes, int start, int limit, Bytes out) {
    int end = new MarkupScanner(bytes, limit).markupEnd(start);
    resolveLineEnds(bytes, start + CDATA_START.length(), end - CDATA_END.length(), out);
    return end;
  }

  private int reference(byte[] bytes, int start, int limit, boolean inAttribute, Bytes out) {
    MarkupScanner scanner = new MarkupScanner(bytes, limit);
    int end = scanner.referenceEnd(start);
    int character = References.codePoint(bytes, start + 1, end - 1);
    if (character >= Character.MIN_HIGH_SURROGATE && character <= Character.MAX_HIGH_SURROGATE) {
      int second = end; // a lenient reader has made sure that the other half follows
      end = scanner.referenceEnd(second);
      int low = References.codePoint(bytes, second + 1, end - 1);
      character = Character.toCodePoint((char) character, (char) low);
    }
    if (character < 0) {
      entities.append(bytes, start + 1, end - 1, inAttribute, out);
    } else {
      Utf8.encode(character, out);
    }
    return end;
  }
}
