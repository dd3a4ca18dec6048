package io.github.xmlsort.internal.document;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.key.syntax.Quoting;

/** Writes the words of a command that a message suggests for a document. */
public final class ShellWords {
  private ShellWords() {}

  /** A word with control characters must be safe to show, and still mean the same to the shell. */
  public static String of(String word) {
    if (Quoting.escaped(word).equals(word)) {
      return Quoting.forShell(word);
    }
    StringBuilder quoted = new StringBuilder("$'");
    for (byte b : word.getBytes(UTF_8)) {
      boolean plain = b >= ' ' && b <= '~' && b != '\'' && b != '\\';
      quoted.append(plain ? Character.toString(b) : String.format("\\%03o", b & 0xFF));
    }
    return quoted.append('\'').toString();
  }

  /** A file's name must not pass for an option either. */
  public static String ofFile(String name) {
    return of(name.startsWith("-") ? "./" + name : name);
  }
}
