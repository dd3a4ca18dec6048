package io.github.xmlsort.internal.command.merge;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parts of a well-formed DOCTYPE that the parser does not report, as they are written. */
final class DoctypeText {
  private final List<String> remarks = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();
  private final Set<String> namespaceDefaults = new HashSet<>();

  DoctypeText(String doctype) {
    int at = 1;
    while (at < doctype.length()) {
      int end = endOfPart(doctype, at);
      if (end > at + 1) {
        classify(collapsed(doctype.substring(at, end)));
      }
      at = end;
    }
  }

  /** Returns its comments and processing instructions. */
  List<String> remarks() {
    return remarks;
  }

  /** Returns the declarations of parameter entities and the references to them. */
  List<String> parameters() {
    return parameters;
  }

  /** Returns the declarations that may give an element a namespace declaration by default. */
  Set<String> namespaceDefaults() {
    return namespaceDefaults;
  }

  /** Trims the text, and makes each run of white space one space. */
  static String collapsed(String text) {
    StringBuilder out = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > ' ') {
        out.append(!out.isEmpty() && text.charAt(i - 1) <= ' ' ? " " : "").append(text.charAt(i));
      }
    }
    return out.toString();
  }

  private void classify(String part) {
    if (part.startsWith("<!--") || part.startsWith("<?")) {
      remarks.add(part);
    } else if (part.startsWith("%") || part.startsWith("<!ENTITY % ")) {
      parameters.add(part);
    } else if (part.startsWith("<!ATTLIST") && part.contains(" xmlns")) {
      namespaceDefaults.add(part.replace('\'', '"'));
    }
  }

  private static int endOfPart(String text, int start) {
    if (text.startsWith("<!--", start)) {
      return after(text, "-->", start + "<!--".length());
    } else if (text.startsWith("<?", start)) {
      return after(text, "?>", start + "<?".length());
    } else if (text.startsWith("%", start)) {
      return after(text, ";", start);
    }
    int at = skipLiteral(text, start);
    while (text.charAt(start) == '<' && at < text.length() && text.charAt(at - 1) != '>') {
      at = skipLiteral(text, at);
    }
    return at;
  }

  /** Steps over a quoted literal, or else over one character. */
  private static int skipLiteral(String text, int at) {
    char c = text.charAt(at);
    return c == '"' || c == '\'' ? after(text, String.valueOf(c), at + 1) : at + 1;
  }

  private static int after(String text, String end, int from) {
    int found = text.indexOf(end, from);
    return found < 0 ? text.length() : found + end.length();
  }
}
