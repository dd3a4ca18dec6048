package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;

/**
 * Turns an I/O failure or a full heap into an {@link XmlSortException} with a place, and with a
 * hint in the words of the front end: {@code -m} at a shell, {@code memory(bytes)} in Java.
 */
public final class Errors {
  private static final int MEGABYTE_BITS = 20;

  private Errors() {}

  /** Gives a failure a place, unless it has one, and words its hints for the front end. */
  public static XmlSortException placed(IOException e, Place place, Settings settings) {
    XmlSortException placed =
        e instanceof XmlSortException known
            ? known
            : new XmlSortException(place, Failures.reason(e), e);
    StringBuilder hints = new StringBuilder();
    Failure innermost = null;
    for (Throwable cause : Failures.chain(placed)) {
      if (cause instanceof Failure failure) {
        hints.insert(0, failure.hint().in(settings.frontEnd()));
        innermost = failure;
      }
    }
    // The result has no Failure among its causes, so no hint is added twice.
    return innermost == null
        ? placed
        : new XmlSortException(placed.place(), placed.reason() + hints, innermost.getCause());
  }

  public static XmlSortException outOfMemory(OutOfMemoryError e, Place place, Settings settings) {
    String reason = whyOutOfMemory(e, settings).in(settings.frontEnd());
    return new XmlSortException(place, "out of memory: " + reason, e);
  }

  private static Hint whyOutOfMemory(OutOfMemoryError e, Settings settings) {
    if (Failures.kind(e) == ErrorKind.TOO_LARGE) {
      return Hint.of(
          "no record, tag, text or comment can be larger than 2 GB; choose smaller records with ",
          Term.RECORD);
    }
    long heap = Runtime.getRuntime().maxMemory();
    long megabytes = heap >> MEGABYTE_BITS;
    String theHeap = "the Java heap of " + megabytes + " MB";
    Hint raise =
        Hint.of("raise the Java heap, for example with ", Term.MAX_HEAP, 4 * megabytes, "m");
    if (settings.memory() > heap / 2) {
      Hint lower = Hint.of(" for ", Term.MEMORY, "; lower ", Term.MEMORY, ", or ").orElse("; ");
      return Hint.of(theHeap + " is too small", lower, raise);
    }
    return Hint.of(
        "the record, text or entity expansion here is too large for " + theHeap + "; ", raise);
  }
}
