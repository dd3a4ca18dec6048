package io.github.xmlsort.report;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * A run failed: the input is not well-formed, a limit was passed, reading or writing failed, or the
 * thread was interrupted. The message reads {@code FILE:LINE:COLUMN: reason}.
 */
public final class XmlSortException extends IOException {
  private static final long serialVersionUID = 1;

  /** Where it happened. */
  private final Place place;

  /** The message without the place. */
  private final String reason;

  /**
   * Makes an exception that has no underlying cause.
   *
   * @param place where it happened
   * @param reason what went wrong, and the cure if there is one
   */
  public XmlSortException(Place place, String reason) {
    this(place, reason, null);
  }

  /**
   * Makes an exception.
   *
   * @param place where it happened
   * @param reason what went wrong, and the cure if there is one
   * @param cause the underlying failure, if any
   */
  public XmlSortException(Place place, String reason, @Nullable Throwable cause) {
    super(place.toString().isEmpty() ? reason : place + ": " + reason, cause);
    this.place = place;
    this.reason = reason;
  }

  /** {@return the file, line and column, as far as they are known} */
  public Place place() {
    return place;
  }

  /** {@return the message without the place} */
  public String reason() {
    return reason;
  }
}
