package io.github.xmlsort.internal.charset;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.bytes.WhiteSpace;
import org.jspecify.annotations.Nullable;

/** The XML declaration, such as {@code <?xml version="1.0" encoding="UTF-8"?>}. */
public final class Declaration {
  private final int length;
  private final String version;
  private final @Nullable String encoding;
  private final boolean standalone;

  private Declaration(int length, String version, @Nullable String encoding, boolean standalone) {
    this.length = length;
    this.version = version;
    this.encoding = encoding;
    this.standalone = standalone;
  }

  /**
   * Reads the declaration that starts exactly at {@code offset}. Returns null if there is none, if
   * it is malformed, or if it does not end before {@code end}.
   */
  public static @Nullable Declaration parse(byte[] utf8, int offset, int end) {
    Cursor cursor = new Cursor(utf8, offset, end);
    String version = cursor.take("<?xml") ? cursor.attribute("version") : null;
    if (version == null || !isVersion(version)) {
      return null;
    }
    String encoding = cursor.attribute("encoding");
    if (encoding != null && !isEncodingName(encoding)) {
      return null;
    }
    String standalone = cursor.attribute("standalone");
    if (standalone != null && !standalone.equals("yes") && !standalone.equals("no")) {
      return null;
    }
    cursor.skipSpace();
    if (!cursor.take("?>")) {
      return null;
    }
    return new Declaration(cursor.position - offset, version, encoding, "yes".equals(standalone));
  }

  /** The number of bytes from {@code <?xml} to {@code ?>}, both included. */
  public int length() {
    return length;
  }

  /** "1." and one or more digits. */
  public String version() {
    return version;
  }

  /** The encoding's name as written, or null if none is declared. */
  public @Nullable String encoding() {
    return encoding;
  }

  public boolean standalone() {
    return standalone;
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

  private static final class Cursor {
    private final byte[] bytes;
    private final int end;
    private int position;

    Cursor(byte[] bytes, int position, int end) {
      this.bytes = bytes;
      this.position = position;
      this.end = end;
    }

    /** Reads white space and {@code name="value"}, or stays put and returns null. */
    @Nullable String attribute(String name) {
      int start = position;
      skipSpace();
      String value = position > start && take(name) ? value() : null;
      if (value == null) {
        position = start;
      }
      return value;
    }

    boolean take(String text) {
      for (int i = 0; i < text.length(); i++) {
        if (position + i >= end || bytes[position + i] != text.charAt(i)) {
          return false;
        }
      }
      position += text.length();
      return true;
    }

    void skipSpace() {
      while (position < end && WhiteSpace.includes(bytes[position])) {
        position++;
      }
    }

    private @Nullable String value() {
      skipSpace();
      if (!take("=")) {
        return null;
      }
      skipSpace();
      if (!take("\"") && !take("'")) {
        return null;
      }
      int start = position;
      while (position < end) {
        if (bytes[position++] == bytes[start - 1]) {
          return new String(bytes, start, position - 1 - start, ISO_8859_1);
        }
      }
      return null;
    }
  }
}
