package io.github.xmlsort.internal.xml;

/** White space as XML 1.0 defines it. */
public final class WhiteSpace {
  private WhiteSpace() {}

  public static boolean includes(int c) {
    return c <= ' ' && (c == ' ' || c == '\n' || c == '\t' || c == '\r');
  }
}
