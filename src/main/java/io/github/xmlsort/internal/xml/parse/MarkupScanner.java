package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.bytes.Swar;
import io.github.xmlsort.internal.bytes.WhiteSpace;

/**
 * Knows where markup starts and ends, which Woodstox cannot tell in bytes, and nothing else. On
 * damaged markup it returns some end that takes in the damage, so that Woodstox gets to report it.
 */
final class MarkupScanner {
  /** The block ends before the answer is known. */
  static final int CUT_OFF = -1;

  private static final String CDATA = "<![CDATA[";
  private static final String DOCTYPE = "<!DOCTYPE";
  private static final String COMMENT = "<!--";

  private final byte[] bytes;
  private final int limit;
  private boolean sawParameterEntity;
  private int longestLiteral = 1;

  MarkupScanner(byte[] bytes, int limit) {
    this.bytes = bytes;
    this.limit = limit;
  }

  /** Returns where the next markup starts. CDATA sections count as text. */
  int textEnd(int start) {
    int at = start;
    while (at != CUT_OFF) {
      at = Swar.find(bytes, at, limit, '<');
      if (at == limit) {
        return CUT_OFF;
      }
      if (!startsWith(at, CDATA)) {
        return at;
      }
      at = cdataEnd(at);
    }
    return CUT_OFF;
  }

  int cdataEnd(int start) {
    return after("]]>", start + CDATA.length());
  }

  /** Returns the place after the markup that starts here. */
  int markupEnd(int start) {
    if (startsWith(start, COMMENT)) {
      return commentEnd(start);
    }
    if (startsWith(start, "<?")) {
      return after("?>", start + 2);
    }
    if (isDoctype(start)) {
      return doctypeEnd(start);
    }
    if (startsWith(start, "<!")) {
      return start + CDATA.length() <= limit ? start + CDATA.length() : CUT_OFF;
    }
    return tagEnd(start);
  }

  boolean isDoctype(int start) {
    return startsWith(start, DOCTYPE);
  }

  /** Tells whether a DOCTYPE that was scanned refers to a parameter entity. */
  boolean sawParameterEntity() {
    return sawParameterEntity;
  }

  /** Returns the length of the longest quoted text in a DOCTYPE that was scanned. */
  int longestLiteral() {
    return longestLiteral;
  }

  /** Two hyphens end a comment, rightly or wrongly. */
  private int commentEnd(int start) {
    int at = after("--", start + COMMENT.length());
    return at == CUT_OFF || at == limit ? CUT_OFF : at + 1;
  }

  /** No tag can hold {@code <}, so a missing quote does not make the rest of the file one tag. */
  int tagEnd(int start) {
    byte quote = 0;
    for (int at = start + 1; at < limit; at++) {
      byte c = bytes[at];
      if (c == '<' || (c == '>' && quote == 0)) {
        return at + 1;
      }
      if (c == quote) {
        quote = 0;
      } else if (quote == 0 && (c == '"' || c == '\'')) {
        quote = c;
      }
    }
    return CUT_OFF;
  }

  private int doctypeEnd(int start) {
    boolean inSubset = false;
    int at = start + DOCTYPE.length();
    while (at != CUT_OFF && at < limit) {
      byte c = bytes[at];
      if (c == '"' || c == '\'') {
        int end = after(c == '"' ? "\"" : "'", at + 1);
        longestLiteral = Math.max(longestLiteral, end - at);
        at = end;
      } else if (startsWith(at, COMMENT) || startsWith(at, "<?")) {
        at = markupEnd(at);
      } else if ((c == '>' && !inSubset) || isStrayTag(at)) {
        return at + 1;
      } else {
        inSubset = c == '[' || (inSubset && c != ']');
        sawParameterEntity |= c == '%' && !WhiteSpace.includes(bytes[at + 1]);
        at++;
      }
    }
    return CUT_OFF;
  }

  private boolean isStrayTag(int at) {
    return bytes[at - 1] == '<' && bytes[at] != '!';
  }

  private int after(String closing, int start) {
    int at = Swar.find(bytes, start, limit, closing.charAt(0));
    while (at < limit && !startsWith(at, closing)) {
      at = Swar.find(bytes, at + 1, limit, closing.charAt(0));
    }
    return at < limit ? at + closing.length() : CUT_OFF;
  }

  private boolean startsWith(int at, String text) {
    return FastText.skip(bytes, at, text) != FastText.STOP;
  }
}
