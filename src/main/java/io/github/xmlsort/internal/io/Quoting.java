package io.github.xmlsort.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;

/** Makes text from a user or a document safe to show in a message or to paste into a shell. */
public final class Quoting {
  /** The most code points of one value that a message shows. */
  private static final int LONGEST_SHOWN = 80;

  private Quoting() {}

  /** Returns the text in quotes, escaped, and cut short if it is long. */
  public static String shown(String text) {
    int end = 0;
    for (int count = 0; count < LONGEST_SHOWN && end < text.length(); count++) {
      end += Character.charCount(text.codePointAt(end));
    }
    return "'" + escaped(text.substring(0, end)) + (end < text.length() ? "...'" : "'");
  }

  /** Names a record by its identity, as in {@code string 'title'}. Empty values say nothing. */
  public static String record(String name, List<String> identity) {
    StringBuilder text = new StringBuilder(escaped(name));
    for (String value : identity) {
      text.append(value.isEmpty() || value.equals(name) ? "" : " " + shown(value));
    }
    return text.toString();
  }

  /** Spells out the characters that could steer a terminal or reorder the text around them. */
  public static String escaped(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      switch (c) {
        case '\n' -> out.append("\\n");
        case '\r' -> out.append("\\r");
        case '\t' -> out.append("\\t");
        default -> {
          if (isControl(c)) {
            out.append("\\u").append(HexFormat.of().withUpperCase().toHexDigits(c));
          } else {
            out.append(c);
          }
        }
      }
    }
    return out.toString();
  }

  /** Returns one word that a POSIX shell reads as the text, quoted only if it has to be. */
  public static String forShell(String text) {
    if (!escaped(text).equals(text)) {
      return inOctal(text);
    }
    boolean plain = !text.isEmpty() && text.charAt(0) != '=';
    for (int i = 0; plain && i < text.length(); i++) {
      char c = text.charAt(i);
      plain = (c < 0x80 && Character.isLetterOrDigit(c)) || "@%+=:,./_-".indexOf(c) >= 0;
    }
    return plain ? text : "'" + text.replace("'", "'\\''") + "'";
  }

  /** As {@link #forShell}, for a file's name, which must not pass for an option either. */
  public static String fileForShell(String name) {
    return forShell(name.startsWith("-") ? "./" + name : name);
  }

  /** A word with control characters must be safe to show, and still mean the same to the shell. */
  private static String inOctal(String word) {
    StringBuilder quoted = new StringBuilder("$'");
    for (byte b : word.getBytes(UTF_8)) {
      boolean plain = b >= ' ' && b <= '~' && b != '\'' && b != '\\';
      quoted.append(plain ? Character.toString(b) : String.format("\\%03o", b & 0xFF));
    }
    return quoted.append('\'').toString();
  }

  /** Returns the reason, then the line of the text that holds the place, then a caret under it. */
  public static String pointAt(String reason, String text, int place) {
    int start = place;
    while (start > 0 && !isLineBreak(text.charAt(start - 1))) {
      start--;
    }
    int end = place;
    while (end < text.length() && !isLineBreak(text.charAt(end))) {
      end++;
    }
    String before = escaped(text.substring(start, place));
    String line = before + escaped(text.substring(place, end));
    return reason + "\n  " + line + "\n  " + " ".repeat(columns(before)) + "^";
  }

  /**
   * Estimates the width in a terminal: accents take no room and East Asian scripts twice as much.
   */
  private static int columns(String text) {
    int columns = 0;
    for (int c : text.codePoints().toArray()) {
      boolean wide =
          (c >= 0x2E80 && c <= 0xA4CF)
              || (c >= 0xAC00 && c <= 0xD7A3)
              || Character.isIdeographic(c);
      if (Character.getType(c) != Character.NON_SPACING_MARK) {
        columns += wide ? 2 : 1;
      }
    }
    return columns;
  }

  private static boolean isLineBreak(char c) {
    return c == '\n' || c == '\r';
  }

  private static boolean isControl(char c) {
    boolean directionMark = c == 0x061C || c == 0x200E || c == 0x200F;
    boolean separatorOrOverride = c >= 0x2028 && c <= 0x202E;
    boolean isolate = c >= 0x2066 && c <= 0x2069;
    return Character.isISOControl(c) || directionMark || separatorOrOverride || isolate;
  }
}
