package io.github.xmlsort.internal.xml;

import io.github.xmlsort.report.Place;

/** Gives the line and column of a token on the current tape, for messages. */
public interface Locator {
  /** Is quickest when asked in document order, and only while the tape has not been refilled. */
  Place placeOf(int token);
}
