package io.github.xmlsort.internal.xml.parse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Why reading cannot go on, and where in the current block. Lines are counted later. */
final class ParseException extends IOException {
  private static final long serialVersionUID = 1;

  private final int offset;

  ParseException(int offset, String reason) {
    this(offset, reason, null);
  }

  ParseException(int offset, String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.offset = offset;
  }

  int offset() {
    return offset;
  }
}
