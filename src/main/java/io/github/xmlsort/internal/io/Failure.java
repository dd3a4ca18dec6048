package io.github.xmlsort.internal.io;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * An I/O failure with a kind and a {@link Hint}. Low layers do not know whether the user is on the
 * command line, in Java or in Maven, so the message leaves the hint out. Code that wraps a failure
 * keeps it as the cause, and {@code Errors.placed} finally words the hint for the {@link FrontEnd}.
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
