package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayDeque;

/** Shows the substance of a {@link Fingerprint} as markup, for messages and tables. */
final class FingerprintText {
  private final StringBuilder out = new StringBuilder();
  private final ArrayDeque<String> open = new ArrayDeque<>();
  private boolean inTag;

  private FingerprintText() {}

  static String of(Bytes fingerprint) {
    FingerprintText text = new FingerprintText();
    String nul = "\0" + Fingerprint.NUL_IN_VALUE;
    String[] parts = fingerprint.toString().replace(nul, Tape.unknownEntity("#0")).split("\0", -1);
    for (int i = 1; i < parts.length && !parts[i].isEmpty(); i++) {
      if (!text.add(parts[i].charAt(0), parts[i].substring(1))) {
        break;
      }
    }
    return text.out.toString().replace(Tape.UNKNOWN_ENTITY, '&');
  }

  /** Tells whether the record goes on after this part. */
  private boolean add(int kind, String part) {
    switch (kind) {
      case Fingerprint.START -> {
        content().append('<').append(part);
        open.push(part);
        inTag = true;
      }
      case Fingerprint.END -> {
        String name = open.pop();
        out.append(inTag ? "/>" : "</" + name + ">");
        inTag = false;
      }
      case Fingerprint.ATTRIBUTE -> out.append(' ').append(part);
      case Fingerprint.VALUE ->
          out.append("=\"").append(escaped(part).replace("\"", "&quot;")).append('"');
      case Fingerprint.TEXT -> content().append(escaped(part));
      case Fingerprint.INSTRUCTION -> content().append(part);
      case Fingerprint.NAMESPACE -> {} // a long address would crowd out the rest
      default -> {
        return false;
      }
    }
    return !open.isEmpty();
  }

  private StringBuilder content() {
    out.append(inTag ? ">" : "");
    inTag = false;
    return out;
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;").replace("<", "&lt;");
  }
}
