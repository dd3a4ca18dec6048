package io.github.xmlsort.internal.xml.parse;

import com.ctc.wstx.util.XmlChars;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.key.syntax.Quoting;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.jspecify.annotations.Nullable;

/**
 * Turns what Woodstox throws into an error with a place in the block, plain words and a cure.
 * Woodstox tells its errors apart by nothing but their text, so this is the one place that reads
 * it.
 */
final class ErrorTranslator {

  /** Woodstox's own places, which count from the block and its made-up preamble. */
  private static final Pattern PLACES =
      Pattern.compile("\\s+at \\[row,col.*|\\(Start location.*", Pattern.DOTALL);

  private static final Pattern CHARACTER_CODE = Pattern.compile("\\(code (\\d{1,5})\\b");

  /** Woodstox quotes names and values in full. */
  private static final int MAX_LENGTH = 400;

  /** A piece of Woodstox's message, and the cure for it. The first that fits is used. */
  private static final String[][] CURES = {
    {"expected a semi-colon after the reference", "write a plain & as &amp;"},
    {"(missing name?)", "write a plain & as &amp;"},
    {"(expected a name start character)", "write a plain & as &amp; and a plain < as &lt;"},
    {"in content after '<'", "write a plain < as &lt;"},
    {"Unexpected character '<'", "close the quote, or write a plain < as &lt;"},
    {"Undeclared namespace prefix", "declare it with an xmlns attribute"},
    {"Unexpected close tag", "close the elements in the order they were opened"},
    {"Unexpected EOF", "the file seems to be cut short"},
    {"Unexpected end of input", "the file seems to be cut short"},
    {"multiple roots", "put the elements inside one root element"},
    {"in prolog", "an XML document starts with markup; is this the right file?"},
    {"in epilog", "only comments may follow the root element"},
    {"Illegal character", "XML cannot hold this character; remove it"},
    {"Illegal processing instruction target", "the XML declaration may stand only at the start"},
    {"String '--' not allowed", "separate the hyphens"},
    {"String ']]>' not allowed", "write ]]&gt;"},
    {"Duplicate attribute", "remove one of them"},
    {"entity expansion count", "the entities expand without bounds"},
  };

  private ErrorTranslator() {}

  /** The error is known to lie in {@code [from, to]}; Woodstox's columns drift after an entity. */
  static ParseException translate(XMLStreamException e, BlockText text, int from, int to) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof ParseException error) {
        return error;
      }
    }
    Location place = outermost(e.getLocation());
    int offset =
        place == null ? from : text.offsetOf(place.getLineNumber(), place.getColumnNumber());
    String said = message(e);
    return ParseException.notWellFormed(Math.max(from, Math.min(offset, to)), said, cure(said), e);
  }

  /** Returns Woodstox's message about a DTD or a rule file, with a cure and without a place. */
  static String reason(XMLStreamException e) {
    String said = message(e);
    return ParseException.NOT_WELL_FORMED + said + cure(said).withoutTerms();
  }

  private static String message(XMLStreamException e) {
    String said = PLACES.matcher(String.valueOf(e.getMessage())).replaceFirst("").strip();
    if (said.length() > MAX_LENGTH) {
      said = said.substring(0, MAX_LENGTH) + "...";
    } else if (said.endsWith(".")) {
      said = said.substring(0, said.length() - 1);
    }
    return Quoting.escaped(said);
  }

  private static Hint cure(String said) {
    if (said.startsWith("Undeclared general entity")) {
      return Hint.of(
          "; declare it", Hint.of(", name a DTD that does with ", Term.DTD), ", or write &amp;");
    }
    if (isAboutFifthEditionName(said)) {
      return Hint.of(
          "; only the fifth edition of XML 1.0 allows this character in names, and such"
              + " names are read only if the declaration says version=\"1.1\"");
    }
    for (String[] cure : CURES) {
      if (said.contains(cure[0])) {
        return Hint.of("; " + cure[1]);
      }
    }
    return Hint.NONE;
  }

  private static boolean isAboutFifthEditionName(String said) {
    Matcher code = CHARACTER_CODE.matcher(said);
    if (!code.find() || said.contains("in prolog;") || said.contains("in epilog;")) {
      return false;
    }
    char c = (char) Integer.parseInt(code.group(1));
    return c > 0xFF && XmlChars.is11NameChar(c) && (!XmlChars.is10NameChar(c) || c >= 0xD800);
  }

  /** Inside an entity, the place that counts is that of the reference in the document. */
  private static @Nullable Location outermost(@Nullable Location place) {
    Location outer = place;
    while (outer instanceof XMLStreamLocation2 nested && nested.getContext() != null) {
      outer = nested.getContext();
    }
    return outer;
  }
}
