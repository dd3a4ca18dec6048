package io.github.xmlsort.internal.xml;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Swar;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds where markup, names, quoted literals, attributes and references start and end in UTF-8,
 * which Woodstox cannot tell in bytes. An <i>end</i> is the offset after the last byte.
 *
 * <p>It checks nothing. On damaged markup it returns some end that takes in the damage, so that
 * Woodstox gets to report it.
 */
public final class MarkupScanner {
  /** In place of an end: the bytes run out before it is known. */
  public static final int CUT_OFF = -1;

  static final String CDATA_START = "<![CDATA[";
  static final String CDATA_END = "]]>";

  private static final String DOCTYPE_START = "<!DOCTYPE";
  private static final String COMMENT_START = "<!--";

  /** The offsets of {@code name="value"}. The value is what stands between the quotes. */
  public record Attribute(int start, int nameEnd, int valueStart, int valueEnd) {
    public int end() {
      return valueEnd + 1;
    }
  }

  private final byte[] bytes;
  private final int limit;
  private boolean sawParameterEntity;

  /** Scans {@code [0, limit)}. */
  public MarkupScanner(byte[] bytes, int limit) {
    this.bytes = bytes;
    this.limit = limit;
  }

  /** Scans the text in UTF-8, so offsets are not indexes into the string. */
  public static MarkupScanner of(String text) {
    byte[] utf8 = text.getBytes(UTF_8);
    return new MarkupScanner(utf8, utf8.length);
  }

  public int limit() {
    return limit;
  }

  public String text(int start, int end) {
    return new String(bytes, start, end - start, UTF_8);
  }

  public boolean startsWith(int start, String ascii) {
    for (int i = 0; i < ascii.length(); i++) {
      if (byteAt(start + i) != ascii.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  // Markup

  /** Tells whether a start, end or empty-element tag starts here. */
  public boolean isTag(int start) {
    return byteAt(start) == '<' && byteAt(start + 1) != '!' && byteAt(start + 1) != '?';
  }

  public boolean isComment(int start) {
    return startsWith(start, COMMENT_START);
  }

  public boolean isInstruction(int start) {
    return startsWith(start, "<?");
  }

  public boolean isCdata(int start) {
    return startsWith(start, CDATA_START);
  }

  public boolean isDoctype(int start) {
    return startsWith(start, DOCTYPE_START);
  }

  /** Returns where the next markup starts. CDATA sections count as text. */
  public int textEnd(int start) {
    int at = start;
    while (at != CUT_OFF) {
      at = Swar.find(bytes, at, limit, '<');
      if (at == limit) {
        return CUT_OFF;
      }
      if (!isCdata(at)) {
        return at;
      }
      at = markupEnd(at);
    }
    return CUT_OFF;
  }

  /**
   * Returns the end of the tag, comment, instruction, CDATA section or DOCTYPE that starts here.
   */
  public int markupEnd(int start) {
    if (isTag(start)) {
      return tagEnd(start);
    }
    if (isComment(start)) {
      return commentEnd(start);
    }
    if (isInstruction(start)) {
      return after("?>", start + 2);
    }
    if (isCdata(start)) {
      return after(CDATA_END, start + CDATA_START.length());
    }
    if (isDoctype(start)) {
      return doctypeEnd(start);
    }
    // Nothing else starts with "<!", unless it is one of the above and cut off.
    return start + CDATA_START.length() <= limit ? start + CDATA_START.length() : CUT_OFF;
  }

  /** No tag can hold {@code <}, so a missing quote does not make the rest of the file one tag. */
  public int tagEnd(int start) {
    byte quote = 0;
    for (int at = start + 1; at < limit; at++) {
      byte c = bytes[at];
      if (c == '<' || (c == '>' && quote == 0)) {
        return at + 1;
      }
      if (c == quote) {
        quote = 0;
      } else if (quote == 0 && isQuote(c)) {
        quote = c;
      }
    }
    return CUT_OFF;
  }

  // Names, literals and attributes

  /** Returns the end of the element's or attribute's name that starts here. */
  public int nameEnd(int start) {
    int at = start;
    while (at < limit && bytes[at] != '>' && bytes[at] != '/' && bytes[at] != '=') {
      if (spaceLength(at) > 0) {
        break;
      }
      at++;
    }
    return at;
  }

  public int skipSpace(int start) {
    int at = start;
    while (at < limit && spaceLength(at) > 0) {
      at += spaceLength(at);
    }
    return at;
  }

  /** Returns the end of the literal whose opening quote is here. */
  public int literalEnd(int start) {
    int close = Swar.find(bytes, start + 1, limit, (char) bytes[start]);
    return close < limit ? close + 1 : CUT_OFF;
  }

  /** Returns the offset of the first of these characters outside literals, or else the limit. */
  public int findUnquoted(int start, String anyOf) {
    int at = start;
    while (at != CUT_OFF && at < limit) {
      if (anyOf.indexOf(bytes[at]) >= 0) {
        return at;
      }
      at = isQuote(bytes[at]) ? literalEnd(at) : at + 1;
    }
    return limit;
  }

  /** Returns the attributes and namespace declarations of the tag that starts here. */
  public List<Attribute> attributes(int tag) {
    List<Attribute> attributes = new ArrayList<>();
    Attribute next = attributeAfter(nameEnd(tag + 1));
    for (; next != null; next = attributeAfter(next.end())) {
      attributes.add(next);
    }
    return attributes;
  }

  /** Returns null unless white space and a whole attribute follow this offset. */
  public @Nullable Attribute attributeAfter(int offset) {
    int start = skipSpace(offset);
    int nameEnd = nameEnd(start);
    int equals = skipSpace(nameEnd);
    if (start == offset || byteAt(equals) != '=') {
      return null;
    }
    int quote = skipSpace(equals + 1);
    int end = isQuote(byteAt(quote)) ? literalEnd(quote) : CUT_OFF;
    return end == CUT_OFF ? null : new Attribute(start, nameEnd, quote + 1, end - 1);
  }

  public String name(Attribute attribute) {
    return text(attribute.start(), attribute.nameEnd());
  }

  /** Returns the value as it is written. */
  public String value(Attribute attribute) {
    return text(attribute.valueStart(), attribute.valueEnd());
  }

  // References

  /**
   * Returns where the first reference in {@code [start, end)} starts, or else {@code end}. What
   * looks like one in a CDATA section, comment or processing instruction is none.
   */
  public int nextReference(int start, int end) {
    int at = start;
    while (at != CUT_OFF && at < end) {
      if (bytes[at] == '&' && referenceEnd(at) != CUT_OFF) {
        return at;
      }
      at = bytes[at] == '<' && !isTag(at) ? markupEnd(at) : at + 1;
    }
    return end;
  }

  /** Returns the end of the reference whose {@code &} or {@code %} is here, if it has one. */
  public int referenceEnd(int start) {
    int at = start + 1;
    while (at < limit && bytes[at] != ';' && bytes[at] != '&' && bytes[at] != '<') {
      at++;
    }
    return byteAt(at) == ';' ? at + 1 : CUT_OFF;
  }

  /** Returns what stands between the {@code &} here and its {@code ;}. */
  public String referenceName(int start) {
    return text(start + 1, referenceEnd(start) - 1);
  }

  // The DOCTYPE

  /**
   * Returns the end of the declaration, comment, instruction or reference in an internal subset.
   */
  public int subsetPartEnd(int start) {
    if (bytes[start] == '%') {
      return referenceEnd(start);
    }
    return isComment(start) || isInstruction(start)
        ? markupEnd(start)
        : findUnquoted(start, ">") + 1;
  }

  /** Tells whether a DOCTYPE that {@link #markupEnd} has passed refers to a parameter entity. */
  public boolean sawParameterEntity() {
    return sawParameterEntity;
  }

  private int doctypeEnd(int start) {
    boolean inSubset = false;
    int at = start + DOCTYPE_START.length();
    while (at != CUT_OFF && at < limit) {
      byte c = bytes[at];
      if (isQuote(c)) {
        at = literalEnd(at);
      } else if (isComment(at) || isInstruction(at)) {
        at = markupEnd(at);
      } else if ((c == '>' && !inSubset) || isTag(at - 1)) {
        return at + 1; // a tag means that the DOCTYPE was never closed
      } else {
        inSubset = c == '[' || (inSubset && c != ']');
        sawParameterEntity |= c == '%' && !WhiteSpace.includes(byteAt(at + 1));
        at++;
      }
    }
    return CUT_OFF;
  }

  /** Two hyphens end a comment. If no {@code >} follows them, that is for Woodstox to report. */
  private int commentEnd(int start) {
    int at = after("--", start + COMMENT_START.length());
    return at == CUT_OFF || at == limit ? CUT_OFF : at + 1;
  }

  private int after(String closing, int start) {
    int at = Swar.find(bytes, start, limit, closing.charAt(0));
    while (at < limit && !startsWith(at, closing)) {
      at = Swar.find(bytes, at + 1, limit, closing.charAt(0));
    }
    return at < limit ? at + closing.length() : CUT_OFF;
  }

  /** The line ends of XML 1.1 cannot be part of a name, so the version does not matter. */
  private int spaceLength(int at) {
    return XmlCharacters.spaceLength(bytes, at, true);
  }

  private byte byteAt(int at) {
    return at < limit ? bytes[at] : 0;
  }

  private static boolean isQuote(byte c) {
    return c == '"' || c == '\'';
  }
}
