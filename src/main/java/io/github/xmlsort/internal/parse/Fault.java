package io.github.xmlsort.internal.parse;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Why reading cannot go on, and where in the current block. Lines are counted later. */
final class Fault extends IOException {
  private static final long serialVersionUID = 1;

  private final int offset;

  Fault(int offset, String reason) {
    this(offset, reason, null);
  }

  Fault(int offset, String reason, @Nullable Throwable cause) {
    super(reason, cause);
    this.offset = offset;
  }

  int offset() {
    return offset;
  }
}
