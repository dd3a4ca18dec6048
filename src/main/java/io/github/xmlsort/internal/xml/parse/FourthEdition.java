package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.util.XmlChars;
import io.github.xmlsort.internal.xml.References;
import io.github.xmlsort.internal.xml.XmlNames;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Spells a DTD with the names of the fourth edition, so that Woodstox can check it as XML 1.0.
 * Every character keeps its line and column, and is allowed in the same places as before.
 */
final class FourthEdition {
  /** A character beyond Latin-1, or a character reference, also one inside an entity's value. */
  private static final Pattern CHARACTER =
      Pattern.compile("[^\\x00-\\xFF]|&(?:#0*38;|#x0*26;)?(#x?\\p{XDigit}++);");

  // Ideographs, all of which may start a name in the fourth edition
  private static final int FIRST_LETTER = 0x4E00;
  private static final int LETTERS = 0x5000;

  private static final char ONLY_INSIDE_NAMES = '\u00B7';
  private static final char NEVER_IN_NAMES = '\uE000';

  private FourthEdition() {}

  /** Is false for a DTD that Woodstox reads alike as XML 1.0 and 1.1. */
  static boolean mayDiffer(String dtd) {
    return dtd.contains("&#") || dtd.chars().anyMatch(c -> c >= 0x80);
  }

  static String respell(String dtd) {
    return CHARACTER.matcher(dtd).replaceAll(found -> Matcher.quoteReplacement(standIn(found)));
  }

  private static String standIn(MatchResult found) {
    String written = found.group();
    int c = found.group(1) == null ? written.codePointAt(0) : References.codePoint(found.group(1));
    char standIn;
    if (c > Character.MAX_VALUE && !XmlNames.startsName(c)) {
      standIn = NEVER_IN_NAMES;
    } else if (c <= 0xFF || c > Character.MAX_VALUE) {
      return written;
    } else if (XmlNames.startsName(c) && !XmlChars.is10NameStartChar((char) c)) {
      standIn = (char) (FIRST_LETTER + c % LETTERS);
    } else if (XmlNames.continuesName(c) && !XmlChars.is10NameChar((char) c)) {
      standIn = ONLY_INSIDE_NAMES;
    } else {
      return written;
    }
    return String.valueOf(standIn).repeat(written.length());
  }
}
