package io.github.xmlsort.internal.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A failure on its way up from code that does not know the front end. Its message lacks the hint.
 * Whoever wraps it keeps it as the cause, and {@code Errors.placed} words the hint at the top.
 */
public class Failure extends IOException {
  private static final long serialVersionUID = 1;

  private final ErrorKind kind;
  private final Hint hint;

  public Failure(String reason, Hint hint) {
    this(ErrorKind.OTHER, reason, hint, null);
  }

  public Failure(ErrorKind kind, String reason, Hint hint, @Nullable Throwable cause) {
    super(reason, cause);
    this.kind = kind;
    this.hint = hint;
  }

  public final ErrorKind kind() {
    return kind;
  }

  public final Hint hint() {
    return hint;
  }
}
