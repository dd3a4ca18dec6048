package io.github.xmlsort.internal.xml;

import io.github.xmlsort.report.Place;

/** Tells where the start tags of a tape stand in the input. */
public interface Locator {
  /** Is quickest when asked in document order, and only while the tape has not been refilled. */
  Place placeOf(int token);
}
