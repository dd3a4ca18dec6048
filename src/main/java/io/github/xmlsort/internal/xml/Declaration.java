package io.github.xmlsort.internal.xml;

import io.github.xmlsort.internal.xml.MarkupScanner.Attribute;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The XML declaration, such as {@code <?xml version="1.0" encoding="UTF-8"?>}.
 *
 * @param length the number of bytes from {@code <?xml} to {@code ?>}, both included
 * @param version "1." and one or more digits
 * @param encoding the name as written, or null if none is declared
 */
public record Declaration(
    int length, String version, @Nullable String encoding, boolean standalone) {
  private static final String OPENING = "<?xml";
  private static final String CLOSING = "?>";
  private static final List<String> NAMES_IN_ORDER = List.of("version", "encoding", "standalone");

  /**
   * Reads the declaration that starts exactly at {@code offset}. Returns null if there is none, if
   * it is malformed, or if it does not end before {@code end}.
   */
  public static @Nullable Declaration parse(byte[] utf8, int offset, int end) {
    MarkupScanner scanner = new MarkupScanner(utf8, end);
    if (!scanner.startsWith(offset, OPENING)) {
      return null;
    }
    Map<String, String> values = new HashMap<>();
    int at = offset + OPENING.length();
    for (String name : NAMES_IN_ORDER) {
      Attribute attribute = scanner.attributeAfter(at);
      if (attribute != null && scanner.name(attribute).equals(name)) {
        values.put(name, scanner.value(attribute));
        at = attribute.end();
      }
    }
    at = scanner.skipSpace(at);
    // The scanner also skips the line ends of XML 1.1, which may not stand here.
    boolean isAscii = scanner.text(offset, at).length() == at - offset;
    return isAscii && scanner.startsWith(at, CLOSING)
        ? of(values, at + CLOSING.length() - offset)
        : null;
  }

  private static @Nullable Declaration of(Map<String, String> values, int length) {
    String version = values.getOrDefault("version", "");
    String encoding = values.get("encoding");
    String standalone = values.getOrDefault("standalone", "no");
    boolean valid =
        isVersion(version)
            && (encoding == null || isEncodingName(encoding))
            && (standalone.equals("yes") || standalone.equals("no"));
    return valid ? new Declaration(length, version, encoding, standalone.equals("yes")) : null;
  }

  private static boolean isVersion(String text) {
    for (int i = 2; i < text.length(); i++) {
      if (!isDigit(text.charAt(i))) {
        return false;
      }
    }
    return text.length() > 2 && text.startsWith("1.");
  }

  private static boolean isEncodingName(String text) {
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      boolean letter = (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
      if (!letter && (i == 0 || !(isDigit(c) || c == '.' || c == '_' || c == '-'))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }
}
