package io.github.xmlsort.internal.xml.tape;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.WhiteSpace;
import io.github.xmlsort.internal.charset.Utf8;

/**
 * Turns text as it is written into the text that a parser reports. The text has been checked, and
 * holds no references but the predefined and numeric ones.
 */
final class Escapes {
  private static final int CDATA_OPENING = "<![CDATA[".length();
  private static final int CDATA_CLOSING = "]]>".length();

  private Escapes() {}

  /** In an attribute, white space becomes a space; elsewhere line ends become line feeds. */
  static void resolve(byte[] bytes, int start, int end, boolean inAttribute, Bytes out) {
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
        at = reference(bytes, at + 1, out);
      } else if (bytes[at] == '<') {
        at = cdata(bytes, at + CDATA_OPENING, out);
      } else {
        out.write(inAttribute ? ' ' : bytes[at] == '\t' ? '\t' : '\n');
        at += isCrLf(bytes, at) ? 2 : 1;
      }
    }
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
    return value == '&' || value == '<' || (value >= 0 && value < ' ');
  }

  private static boolean isCrLf(byte[] bytes, int at) {
    return bytes[at] == '\r' && bytes[at + 1] == '\n';
  }

  private static int cdata(byte[] bytes, int start, Bytes out) {
    int at = start;
    while (bytes[at] != ']' || bytes[at + 1] != ']' || bytes[at + 2] != '>') {
      at++;
    }
    resolveLineEnds(bytes, start, at, out);
    return at + CDATA_CLOSING;
  }

  private static int reference(byte[] bytes, int name, Bytes out) {
    int end = name;
    while (bytes[end] != ';') {
      end++;
    }
    switch (bytes[name]) {
      case 'l' -> out.write('<');
      case 'g' -> out.write('>');
      case 'q' -> out.write('"');
      case 'a' -> out.write(bytes[name + 1] == 'm' ? '&' : '\'');
      default -> Utf8.encode(number(bytes, name + 1, end), out);
    }
    return end + 1;
  }

  private static int number(byte[] bytes, int start, int end) {
    int radix = bytes[start] == 'x' ? 16 : 10;
    int value = 0;
    for (int at = radix == 16 ? start + 1 : start; at < end; at++) {
      value = value * radix + Character.digit(bytes[at], radix);
    }
    return value;
  }
}
