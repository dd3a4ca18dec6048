package io.github.xmlsort.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import org.jspecify.annotations.Nullable;

/**
 * The references that need no DTD: character references and the five predefined entities. A
 * reference's <i>name</i> is what stands between {@code &} and {@code ;}, such as {@code lt} or
 * {@code #x3C}.
 */
public final class References {
  /** The name is that of some other entity, or of no character. */
  private static final int UNKNOWN = -1;

  private static final String PREDEFINED_CHARACTERS = "&<>\"'";

  /** In the order of {@link #PREDEFINED_CHARACTERS}. */
  private static final Bytes[] PREDEFINED_NAMES = {
    Bytes.of("amp"), Bytes.of("lt"), Bytes.of("gt"), Bytes.of("quot"), Bytes.of("apos")
  };

  private References() {}

  /** Tells whether the name is that of an entity whose text only a DTD can give. */
  public static boolean needsDeclaration(String name) {
    return !name.startsWith("#") && codePoint(name) == UNKNOWN;
  }

  /** Returns the replacement text if there is one, else the character named, else null. */
  public static @Nullable String textOf(String name, @Nullable String replacement) {
    if (replacement != null) {
      return replacement;
    }
    int c = codePoint(name);
    return c == UNKNOWN ? null : Character.toString(c);
  }

  /** Returns the character that the name stands for, or -1. */
  public static int codePoint(String name) {
    byte[] utf8 = name.getBytes(UTF_8);
    return codePoint(utf8, 0, utf8.length);
  }

  /** Returns the character that the name at {@code [start, end)} stands for, or -1. */
  public static int codePoint(byte[] utf8, int start, int end) {
    int length = end - start;
    if (length > 1 && utf8[start] == '#') {
      boolean hex = utf8[start + 1] == 'x';
      return hex ? number(utf8, start + 2, end, 16) : number(utf8, start + 1, end, 10);
    }
    for (int i = 0; i < PREDEFINED_NAMES.length; i++) {
      Bytes name = PREDEFINED_NAMES[i];
      if (name.length() == length && Swar.equal(name.array(), 0, utf8, start, length)) {
        return PREDEFINED_CHARACTERS.charAt(i);
      }
    }
    return UNKNOWN;
  }

  /** Returns a reference to the character: to its predefined entity, if it has one. */
  static String to(int c) {
    int predefined = PREDEFINED_CHARACTERS.indexOf(c);
    return predefined < 0 ? numeric(c) : "&" + PREDEFINED_NAMES[predefined] + ";";
  }

  /** Returns a character reference in decimal. */
  public static String numeric(int c) {
    return "&#" + c + ";";
  }

  private static int number(byte[] utf8, int start, int end, int radix) {
    int value = 0;
    for (int at = start; at < end; at++) {
      int digit = Character.digit(utf8[at], radix);
      value = value * radix + digit;
      if (digit < 0 || value > Character.MAX_CODE_POINT) {
        return UNKNOWN;
      }
    }
    return start == end ? UNKNOWN : value;
  }
}
