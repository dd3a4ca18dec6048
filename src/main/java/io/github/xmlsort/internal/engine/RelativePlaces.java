package io.github.xmlsort.internal.engine;

import io.github.xmlsort.report.Place;

/**
 * Line and column numbers in a range or a split, whose reader does not know how many lines come
 * before it. That reader counts from a line that no document has, so its places cannot be mistaken
 * for true ones. They are resolved once the parts before it have been read.
 */
public final class RelativePlaces {
  public static final long FIRST_LINE = 1L << 62;

  /** Bits of a line that count lines within a part. Those above them hold the part's number. */
  private static final int LINE_BITS = 40;

  private RelativePlaces() {}

  /** Returns the place that the reader of a part counts from. Threads give every range number 0. */
  public static Place start(String file, int part) {
    return new Place(file, FIRST_LINE + ((long) part << LINE_BITS), 1);
  }

  /** Returns the number of the part that a place is relative to, or -1 for a true place. */
  public static int partOf(Place place) {
    return place.line() < FIRST_LINE ? -1 : (int) ((place.line() - FIRST_LINE) >> LINE_BITS);
  }

  /** Returns the true place, given where the part that it is relative to truly starts. */
  public static Place resolve(Place place, Place start) {
    return resolve(FIRST_LINE + (place.line() & ((1L << LINE_BITS) - 1)), place.column(), start);
  }

  /** Returns the true place, given where the range truly starts. */
  public static Place resolve(long line, long column, Place start) {
    return line == FIRST_LINE
        ? new Place(start.file(), start.line(), start.column() + column - 1)
        : new Place(start.file(), start.line() + line - FIRST_LINE, column);
  }
}
