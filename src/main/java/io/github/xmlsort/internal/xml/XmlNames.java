package io.github.xmlsort.internal.xml;

/**
 * The names of XML 1.0, fifth edition, which are also those of XML 1.1. The colon counts as no part
 * of a name here, since it stands between a prefix and a local name.
 */
public final class XmlNames {
  /** First and last code point of each range, outside ASCII, that may start a name. */
  private static final int[] START_RANGES = {
    0xC0, 0xD6, 0xD8, 0xF6, 0xF8, 0x2FF, 0x370, 0x37D, 0x37F, 0x1FFF, 0x200C, 0x200D, 0x2070,
    0x218F, 0x2C00, 0x2FEF, 0x3001, 0xD7FF, 0xF900, 0xFDCF, 0xFDF0, 0xFFFD, 0x10000, 0xEFFFF
  };

  private XmlNames() {}

  public static boolean startsName(int c) {
    if (c < 0x80) {
      return c == '_' || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }
    for (int i = 0; i < START_RANGES.length; i += 2) {
      if (c <= START_RANGES[i + 1]) {
        return c >= START_RANGES[i];
      }
    }
    return false;
  }

  public static boolean continuesName(int c) {
    boolean mark = c == 0xB7 || (c >= 0x300 && c <= 0x36F) || c == 0x203F || c == 0x2040;
    return startsName(c) || (c >= '0' && c <= '9') || c == '-' || c == '.' || mark;
  }

  /** Tells whether the text is a name without a colon. */
  public static boolean isSimpleName(String text) {
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      if (!(at == 0 ? startsName(c) : continuesName(c))) {
        return false;
      }
      at += Character.charCount(c);
    }
    return !text.isEmpty();
  }
}
