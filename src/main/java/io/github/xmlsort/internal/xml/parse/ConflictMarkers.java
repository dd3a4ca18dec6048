package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.xml.WhiteSpace;
import io.github.xmlsort.internal.xml.XmlCharacters;
import io.github.xmlsort.internal.xml.parse.BlockReader.Block;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import javax.xml.stream.XMLStreamException;

/**
 * Tells whether a merge conflict is why parsing failed. It is asked only after a failure, since a
 * comment or CDATA section may quote the markers.
 */
public final class ConflictMarkers {
  /** Git's default; its {@code conflict-marker-size} attribute is used to make them longer. */
  private static final int MIN_LENGTH = 7;

  /** How much must be read beyond a failure to see the whole of a marker that starts there. */
  static final int MAX_LENGTH = 256;

  private static final int NONE = -1;
  private static final String REASON =
      "this is a Git conflict marker; resolve the merge conflict first";
  private static final String HINT =
      "; or resolve the merge conflict, if the >>>>>>> below is a Git conflict marker";

  private final byte[] bytes;
  private final int limit;
  private final boolean startsWithLine;

  /** The text is padded as a block is, and may start in the middle of a line. */
  ConflictMarkers(Bytes text, boolean startsWithLine) {
    this.bytes = text.array();
    this.limit = text.length();
    this.startsWithLine = startsWithLine;
  }

  /** Returns the error for a whole file that Woodstox has refused at this place. */
  public static XmlSortException explain(byte[] utf8, Place place, XMLStreamException e) {
    return explain(utf8, place, ErrorTranslator.reason(e), e);
  }

  static XmlSortException explain(
      byte[] utf8, Place place, String otherwise, XMLStreamException e) {
    Bytes text = Block.padded(utf8, utf8.length);
    int offset =
        new BlockText("", text, 0, false, true).offsetOf((int) place.line(), (int) place.column());
    int marker = new ConflictMarkers(text, true).causeOf(offset);
    if (marker == NONE) {
      return new XmlSortException(place, otherwise, e);
    }
    Lines lines = new Lines(Lines.NONE.end(), text.array(), marker, Lines.UNCOUNTED, false);
    return new XmlSortException(
        lines.placeAt(place.file(), marker), ParseException.NOT_WELL_FORMED + REASON, e);
  }

  /** Returns an error that names the conflict, or else the given one. */
  ParseException explain(ParseException error) {
    int failure = Math.min(error.offset(), limit);
    int marker = causeOf(failure);
    if (marker != NONE) {
      return ParseException.notWellFormed(marker, REASON, Hint.NONE, error.getCause());
    }
    // With the other markers in an earlier block, a closing one is a hint but no proof.
    return closingFrom(failure) == NONE
        ? error
        : new ParseException(failure, error.kind(), Failures.reason(error), Hint.of(HINT), error);
  }

  private int causeOf(int failure) {
    int line = lineStart(failure);
    if (isMarker(line, '<')) {
      return line;
    }
    int around = conflictAround(line);
    if (around != NONE) {
      return around;
    }
    // Further along the line, the failure is more likely in an email quoted with ">>>>>>>".
    boolean atMarker =
        failure < line + MIN_LENGTH
            && (isMarker(line, '|') || isMarker(line, '=') || isMarker(line, '>'));
    return atMarker ? line : openingInMarkup(failure);
  }

  /**
   * A conflict that opens inside a comment or CDATA section does its harm further on. Returns its
   * opening marker, or its separator if the opening went by in an earlier block.
   */
  private int conflictAround(int line) {
    int closing = closingFrom(line);
    if (closing == NONE) {
      return NONE;
    }
    int separator = NONE;
    for (int at = closing - 1; at >= 0 && !isMarker(at, '>'); at--) {
      if (isMarker(at, '<')) {
        return at;
      }
      separator = isMarker(at, '=') ? at : separator;
    }
    return separator;
  }

  /** Returns the next closing marker, unless another conflict opens first. */
  private int closingFrom(int start) {
    int at = start;
    while (at < limit && !isMarker(at, '>') && !isMarker(at, '<')) {
      at++;
    }
    return isMarker(at, '>') ? at : NONE;
  }

  /** A failure may be placed before the marker; in the XML declaration, at its very start. */
  private int openingInMarkup(int failure) {
    int at = bytes[failure + 1] == '?' ? failure + 1 : failure;
    while (at < limit && bytes[at] != '<' && bytes[at] != '>') {
      at++;
    }
    return at < limit && isMarker(at, '<') ? at : NONE;
  }

  private int lineStart(int offset) {
    int at = offset;
    while (at > 0 && !startsLine(at)) {
      at--;
    }
    return at;
  }

  private boolean startsLine(int at) {
    return at == 0 ? startsWithLine : XmlCharacters.endsLine(bytes, at - 1, false);
  }

  private boolean isMarker(int start, char sign) {
    if (bytes[start] != sign || !startsLine(start)) {
      return false;
    }
    int end = start;
    while (bytes[end] == sign) {
      end++;
    }
    // A longer row of these two is more likely to underline a heading.
    boolean isRuler = (sign == '=' || sign == '|') && end - start > MIN_LENGTH;
    return end - start >= MIN_LENGTH
        && !isRuler
        && (end == limit || WhiteSpace.includes(bytes[end]));
  }
}
