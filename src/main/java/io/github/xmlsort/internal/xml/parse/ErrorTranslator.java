package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import java.util.regex.Pattern;
import javax.xml.stream.Location;
import javax.xml.stream.XMLStreamException;
import org.codehaus.stax2.XMLStreamLocation2;
import org.codehaus.stax2.validation.XMLValidationException;
import org.jspecify.annotations.Nullable;

/**
 * Turns what Woodstox throws into an error with a place in the block, plain words and a cure.
 * Woodstox tells its errors apart by nothing but their text, so this is the one place that reads
 * it.
 */
final class ErrorTranslator {
  static final String IN_DTD = "a fault in the DTD: ";

  /** Woodstox's own places, which count from the block and its made-up preamble. */
  private static final Pattern PLACES =
      Pattern.compile("\\s+at \\[row,col.*|\\(Start location.*", Pattern.DOTALL);

  /** Woodstox is set to the names of XML 1.1, and so says this of XML 1.0 too. */
  private static final String NOTE_FOR_XML_11 =
      " [note: in XML 1.1, it could be included via entity expansion]";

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

  /** These come first in a DTD, where markup is not text and no file is the wrong one. */
  private static final String[][] CURES_IN_DTD = {
    {"Unexpected character '<'", "is a quote or a declaration before it not closed?"},
    {"(expected a name start character)", "a name must stand here"},
    {"Unexpected EOF", "close the declaration and the DOCTYPE"},
    {"in prolog", "mend the DOCTYPE"},
  };

  private ErrorTranslator() {}

  /**
   * The error is known to lie in {@code [from, to]}; Woodstox's columns drift after an entity.
   *
   * @param couldBeLenient whether a lenient reader would accept more here than this one does
   */
  static ParseException translate(
      XMLStreamException e, BlockText text, int from, int to, boolean couldBeLenient) {
    String said = message(e);
    Hint cure =
        Hint.of(cure(said), couldBeLenient && isViolation(e, said) ? Violation.OR_ACCEPT : "");
    return placed(e, said, cure, text, from, to);
  }

  static ParseException translateInDtd(XMLStreamException e, BlockText text, int end) {
    String said = message(e);
    return placed(e, IN_DTD + said, cureInDtd(said), text, 0, end);
  }

  static boolean isAttributeLimit(XMLStreamException e) {
    return message(e).startsWith("Attribute limit (");
  }

  private static ParseException placed(
      XMLStreamException e, String said, Hint cure, BlockText text, int from, int to) {
    for (Throwable cause = e; cause != null; cause = cause.getCause()) {
      if (cause instanceof ParseException error) {
        return error;
      }
    }
    Location place = outermost(e.getLocation());
    int offset =
        place == null ? from : text.offsetOf(place.getLineNumber(), place.getColumnNumber());
    return ParseException.notWellFormed(Math.max(from, Math.min(offset, to)), said, cure, e);
  }

  /** Returns Woodstox's message about a rule file, with a cure and without a place. */
  static String reason(XMLStreamException e) {
    String said = message(e);
    return ParseException.NOT_WELL_FORMED + said + cure(said).withoutTerms();
  }

  static String reasonInDtd(XMLStreamException e) {
    String said = message(e);
    return ParseException.NOT_WELL_FORMED + IN_DTD + said + cureInDtd(said).withoutTerms();
  }

  private static String message(XMLStreamException e) {
    String said = PLACES.matcher(String.valueOf(e.getMessage())).replaceFirst("").strip();
    said = said.replace(NOTE_FOR_XML_11, "");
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
    return firstCure(CURES, said, Hint.NONE);
  }

  private static Hint cureInDtd(String said) {
    return firstCure(CURES_IN_DTD, said, cure(said));
  }

  private static Hint firstCure(String[][] cures, String said, Hint otherwise) {
    for (String[] cure : cures) {
      if (said.contains(cure[0])) {
        return Hint.of("; " + cure[1]);
      }
    }
    return otherwise;
  }

  /**
   * Tells whether the error is a {@link Violation}. An entity in an attribute's default is none.
   */
  private static boolean isViolation(XMLStreamException e, String said) {
    return said.startsWith("Illegal to have multiple roots")
        || said.startsWith("Unbound namespace prefix")
        || (said.startsWith("Undeclared namespace prefix") && !said.endsWith("\"xmlns\""))
        || (said.startsWith("Undeclared general entity") && !(e instanceof XMLValidationException));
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
