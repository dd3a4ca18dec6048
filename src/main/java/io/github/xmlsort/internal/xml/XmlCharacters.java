package io.github.xmlsort.internal.xml;

/** The classes of characters that XML 1.0 and 1.1 define. */
public final class XmlCharacters {
  /** Ends a line in XML 1.1. */
  public static final int NEXT_LINE = 0x85;

  /** Ends a line in XML 1.1. */
  public static final int LINE_SEPARATOR = 0x2028;

  private XmlCharacters() {}

  /** Tells whether XML 1.0 can hold this character, as itself or as a reference. */
  public static boolean isAllowed(int c) {
    if (c < Character.MIN_SURROGATE) {
      return c >= ' ' || WhiteSpace.includes(c);
    }
    return (c > Character.MAX_SURROGATE && c < 0xFFFE) || Character.isSupplementaryCodePoint(c);
  }

  /** Tells whether it is one of the control characters that XML 1.0 cannot hold. */
  public static boolean isControl(int c) {
    return c >= 0 && c < ' ' && !WhiteSpace.includes(c);
  }

  /** XML 1.1 takes these for line ends or forbids them, unless they are written as references. */
  public static boolean isSpecialInXml11(int c) {
    return (c >= 0x7F && c <= 0x9F) || c == LINE_SEPARATOR;
  }

  /** Returns the length in UTF-8 of the white space character at this offset, or 0. */
  public static int spaceLength(byte[] utf8, int at, boolean xml11) {
    if (utf8[at] >= 0 || !xml11) {
      return WhiteSpace.includes(utf8[at]) ? 1 : 0;
    }
    return isNextLine(utf8, at) ? 2 : isLineSeparator(utf8, at) ? 3 : 0;
  }

  /** Tells whether a line ends with the character at this offset. Some byte must follow it. */
  public static boolean endsLine(byte[] utf8, int at, boolean xml11) {
    if (utf8[at] == '\r') {
      return utf8[at + 1] != '\n' && !(xml11 && isNextLine(utf8, at + 1));
    }
    return utf8[at] == '\n' || spaceLength(utf8, at, xml11) > 1;
  }

  private static boolean isNextLine(byte[] utf8, int at) {
    return utf8[at] == (byte) 0xC2 && at + 1 < utf8.length && utf8[at + 1] == (byte) 0x85;
  }

  private static boolean isLineSeparator(byte[] utf8, int at) {
    return utf8[at] == (byte) 0xE2
        && at + 2 < utf8.length
        && utf8[at + 1] == (byte) 0x80
        && utf8[at + 2] == (byte) 0xA8;
  }
}
