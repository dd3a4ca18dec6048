package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.xml.MarkupScanner;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parts of a well-formed DOCTYPE that the parser does not report, as they are written. */
final class DoctypeText {
  private static final String PART_STARTS = "<%";

  private final List<String> remarks = new ArrayList<>();
  private final List<String> parameters = new ArrayList<>();
  private final Set<String> namespaceDefaults = new HashSet<>();

  DoctypeText(String doctype) {
    MarkupScanner scanner = MarkupScanner.of(doctype);
    int at = scanner.findUnquoted(1, PART_STARTS);
    while (at < scanner.limit()) {
      int end = scanner.subsetPartEnd(at);
      classify(collapsed(scanner.text(at, end)));
      at = scanner.findUnquoted(end, PART_STARTS);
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
}
