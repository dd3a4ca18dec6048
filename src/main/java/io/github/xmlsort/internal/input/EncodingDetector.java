package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.xml.Declaration;
import io.github.xmlsort.internal.xml.WhiteSpace;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out a document's encoding from its first bytes and its declaration, consuming neither. */
final class EncodingDetector {
  /** How far to look for the end of the declaration, which may hold any amount of white space. */
  private static final int MAX_HEAD = 1 << 20;

  private static final String OPENING = "<?xml";

  /** Between them, these cover the ways in which EBCDIC pages spell a declaration. */
  private static final List<String> EBCDIC_PAGES = List.of("IBM037", "IBM1026", "IBM290");

  private final Lookahead in;
  final List<String> warnings = new ArrayList<>();

  EncodingDetector(Lookahead in) {
    this.in = in;
  }

  boolean hasUtf8Mark() {
    return in.startsWith(0xEF, 0xBB, 0xBF);
  }

  /** Returns the given encoding, with the document's byte order if its name has none. */
  Charset withByteOrder(Charset override) {
    if (!Encodings.leavesOrderOpen(override)) {
      return override;
    }
    boolean littleEndian = in.startsWith(0xFF, 0xFE) || (in.peek(0) != 0 && in.peek(1) == 0);
    return Charset.forName(override.name() + (littleEndian ? "LE" : "BE"));
  }

  Charset detect() throws IOException {
    Charset marked = byMark();
    if (marked != null) {
      return overrule(marked, "the byte-order mark says ");
    }
    Charset wide = byZeros();
    if (wide != null) {
      return overrule(wide, "the first bytes are ");
    }
    if (looksLikeEbcdic()) {
      for (String name : EBCDIC_PAGES) {
        Charset page = Encodings.named(name);
        if (page != null && declaration(page) != null) {
          return byDeclaration(page);
        }
      }
    }
    return byDeclaration(UTF_8);
  }

  private @Nullable Charset byMark() {
    if (hasUtf8Mark()) {
      return UTF_8;
    }
    if (in.startsWith(0xFF, 0xFE)) {
      return in.startsWith(0xFF, 0xFE, 0, 0) ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    if (in.startsWith(0xFE, 0xFF)) {
      return UTF_16BE;
    }
    if (in.startsWith(0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    return in.startsWith(0x84, 0x31, 0x95, 0x33) ? Encodings.named("GB18030") : null;
  }

  /** A document starts with an ASCII character, so the zeros around it show UTF-16 or UTF-32. */
  private @Nullable Charset byZeros() {
    if (canStartDocument(in.peek(0)) && in.peek(1) == 0) {
      return in.peek(2) == 0 && in.peek(3) == 0 ? Charset.forName("UTF-32LE") : UTF_16LE;
    }
    if (in.startsWith(0, 0, 0) && canStartDocument(in.peek(3))) {
      return Charset.forName("UTF-32BE");
    }
    return in.peek(0) == 0 && canStartDocument(in.peek(1)) ? UTF_16BE : null;
  }

  private static boolean canStartDocument(int c) {
    return c == '<' || WhiteSpace.includes(c);
  }

  /** Looks for "&lt;?" after any spaces, tabs and line ends, all as EBCDIC has them. */
  private boolean looksLikeEbcdic() {
    int at = 0;
    while (at < MAX_HEAD && "\100\005\015\025\045".indexOf(in.peek(at)) >= 0) {
      at++;
    }
    return in.peek(at) == 0x4C && in.peek(at + 1) == 0x6F;
  }

  /** Returns the encoding that the bytes prove, with a warning if another is declared. */
  private Charset overrule(Charset actual, String evidence) {
    String name = declaredName(actual);
    if (name != null && !agrees(Encodings.named(name), actual)) {
      warn(name, evidence + actual.name(), actual);
    }
    return actual;
  }

  private static boolean agrees(@Nullable Charset declared, Charset actual) {
    if (declared == null || Encodings.unitSize(actual) == 1) {
      return actual.equals(declared);
    }
    return Encodings.unitSize(declared) == Encodings.unitSize(actual)
        && (Encodings.leavesOrderOpen(declared)
            || Encodings.isLittleEndian(declared) == Encodings.isLittleEndian(actual));
  }

  /** Returns the declared encoding, provided that the declaration itself is written in it. */
  private Charset byDeclaration(Charset family) throws IOException {
    String name = declaredName(family);
    if (name == null) {
      return family;
    }
    Charset declared = Encodings.named(name);
    if (declared == null) {
      throw new Failure(
          "the declared encoding \"" + name + "\" is unknown",
          Hint.of("; name the right one with ", Term.ENCODING).orElse("; correct the declaration"));
    }
    if (declared.equals(family) || new String(OPENING.getBytes(family), declared).equals(OPENING)) {
      return declared;
    }
    warn(name, "the first bytes are not in that encoding", family);
    return family;
  }

  private void warn(String declared, String evidence, Charset actual) {
    String conflict = "the declaration says \"" + declared + "\", but " + evidence;
    warnings.add(conflict + "; reading it as " + actual.name());
  }

  private @Nullable String declaredName(Charset family) {
    Declaration declaration = declaration(family);
    return declaration == null ? null : declaration.encoding();
  }

  /** Reads the declaration after any mark and white space, waiting for no byte beyond it. */
  private @Nullable Declaration declaration(Charset family) {
    while (true) {
      String head = new String(in.array(), in.position(), in.available(), family);
      int start = head.startsWith("\uFEFF") ? 1 : 0;
      while (start < head.length() && WhiteSpace.includes(head.charAt(start))) {
        start++;
      }
      int end = head.indexOf('>', start);
      if (end >= 0) {
        byte[] markup = head.substring(start, end + 1).getBytes(UTF_8);
        return Declaration.parse(markup, 0, markup.length);
      }
      boolean ruledOut =
          head.length() > start + OPENING.length() && !head.startsWith(OPENING, start);
      if (ruledOut || in.available() >= MAX_HEAD || !in.fill()) {
        return null;
      }
    }
  }
}
