package io.github.xmlsort.internal.xml;

/** Writes text so that a parser of XML 1.0 or 1.1 reports it unchanged. */
public enum Escaper {
  /** For character data. */
  TEXT,

  /** For an attribute's value between double quotes. */
  ATTRIBUTE,

  /** As {@link #ATTRIBUTE}, but {@code <} and {@code "} become character references. */
  NAMESPACE_URI;

  public String escape(String text) {
    StringBuilder out = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (!needsReference(text, i)) {
        out.append(c);
      } else if (this == NAMESPACE_URI && c != '&') {
        out.append(References.numeric(c));
      } else {
        out.append(References.to(c));
      }
    }
    return out.toString();
  }

  private boolean needsReference(String text, int at) {
    char c = text.charAt(at);
    return switch (c) {
      case '&', '<' -> true;
      case '"', '\t', '\n' -> this != TEXT;
      // Text cannot hold "]]>", and the brackets may have ended the text written before this one.
      case '>' -> this == TEXT && (at == 0 || text.charAt(at - 1) == ']');
      default -> c < ' ' || XmlCharacters.isSpecialInXml11(c);
    };
  }
}
