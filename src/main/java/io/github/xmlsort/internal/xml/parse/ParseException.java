package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Hint;
import org.jspecify.annotations.Nullable;

/**
 * An error in the XML, with its offset in the current block. {@link TapeReader} turns the offset
 * into a line and column.
 */
final class ParseException extends Failure {
  private static final long serialVersionUID = 1;

  static final String NOT_WELL_FORMED = "not well-formed: ";

  private final int offset;

  ParseException(int offset, String reason) {
    this(offset, reason, null);
  }

  ParseException(int offset, String reason, @Nullable Throwable cause) {
    this(offset, ErrorKind.OTHER, reason, Hint.NONE, cause);
  }

  ParseException(int offset, ErrorKind kind, String reason, Hint hint, @Nullable Throwable cause) {
    super(kind, reason, hint, cause);
    this.offset = offset;
  }

  static ParseException notWellFormed(int offset, String why) {
    return notWellFormed(offset, why, Hint.NONE, null);
  }

  static ParseException notWellFormed(
      int offset, String why, Hint hint, @Nullable Throwable cause) {
    return new ParseException(
        offset, ErrorKind.NOT_WELL_FORMED, NOT_WELL_FORMED + why, hint, cause);
  }

  int offset() {
    return offset;
  }
}
