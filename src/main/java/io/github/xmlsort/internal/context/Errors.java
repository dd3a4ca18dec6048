package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.error.Failures;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;

/** Turns whatever ends a run into the one exception that callers see. */
public final class Errors {
  private static final int MEGABYTE_BITS = 20;

  private Errors() {}

  /** Gives a failure a place, unless it has one. */
  public static XmlSortException placed(IOException e, Place place) {
    return e instanceof XmlSortException placed
        ? placed
        : new XmlSortException(place, Failures.reason(e), e);
  }

  public static XmlSortException outOfMemory(OutOfMemoryError e, Place place, Settings settings) {
    long heap = Runtime.getRuntime().maxMemory();
    String raise =
        "raise the Java heap, for example with JAVA_OPTS=-Xmx" + 4 * (heap >> MEGABYTE_BITS) + "m";
    String reason;
    if (String.valueOf(e.getMessage()).contains("in one piece")) {
      reason =
          "no record, tag, text or comment can be larger than 2 GB; choose smaller records with -r";
    } else if (settings.memory() > heap / 2) {
      reason =
          "the Java heap of "
              + (heap >> MEGABYTE_BITS)
              + " MB is too small for -m; lower -m, or "
              + raise;
    } else {
      reason =
          "the record, text or entity expansion here is too large for the Java heap of "
              + (heap >> MEGABYTE_BITS)
              + " MB; "
              + raise;
    }
    return new XmlSortException(place, "out of memory: " + reason, e);
  }
}
