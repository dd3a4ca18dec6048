package io.github.xmlsort.internal.io;

import org.jspecify.annotations.Nullable;

/**
 * A mistake in the user's arguments, rules or keys. Any other {@link IllegalArgumentException} is a
 * bug. The message may have several lines, has its foreign text escaped, and is worded for Java.
 */
public final class UsageException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final Hint text;

  public UsageException(String message) {
    this(message, null);
  }

  public UsageException(String message, @Nullable Throwable cause) {
    super(message, cause);
    this.text = Hint.of(message);
  }

  public UsageException(Hint text) {
    super(text.in(FrontEnd.JAVA));
    this.text = text;
  }

  public Hint text() {
    return text;
  }
}
