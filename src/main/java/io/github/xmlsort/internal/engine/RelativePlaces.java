package io.github.xmlsort.internal.engine;

import io.github.xmlsort.report.Place;

/**
 * Places in a range whose reader does not know how many lines come before. It counts from a line
 * that no document has, so its places cannot be mistaken for true ones.
 */
public final class RelativePlaces {
  public static final long FIRST_LINE = 1L << 62;

  private RelativePlaces() {}

  public static Place start(String file) {
    return new Place(file, FIRST_LINE, 1);
  }

  /** Returns the true place, given where the range truly starts. */
  public static Place resolve(long line, long column, Place start) {
    return line == FIRST_LINE
        ? new Place(start.file(), start.line(), start.column() + column - 1)
        : new Place(start.file(), start.line() + line - FIRST_LINE, column);
  }
}
