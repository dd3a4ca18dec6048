package io.github.xmlsort.internal.order;

import static io.github.xmlsort.internal.order.DateCursor.NONE;

/** Reads the time zone at the end of a date. */
final class Zones {
  private static final int HOUR = 3600;

  private Zones() {}

  /**
   * Returns the seconds ahead of UTC: 0 if there is no zone, {@link DateCursor#NONE} for a bad one.
   *
   * @param afterTime allows the shortest forms; straight after a day, "-2" or "b" is a serial mark
   */
  static int offset(DateCursor in, boolean afterTime) {
    String name = in.take('Z') ? "" : in.word();
    // RFC 822 gave its one-letter zones the wrong sign, so RFC 2822 takes them all as UTC.
    int offset = afterTime && name.length() == 1 ? 0 : named(name);
    // An offset may also follow a name for UTC, as in GMT+0100.
    if (offset == 0 && (in.at('+') || in.at('-'))) {
      offset = numeric(in, afterTime);
    }
    return offset;
  }

  private static int numeric(DateCursor in, boolean minutesOptional) {
    int sign = in.take('+') || !in.take('-') ? 1 : -1;
    int hours = in.number(in.digitsAhead() == 1 ? 1 : 2);
    int minutes = in.take(':') || in.digitsAhead() > 0 || !minutesOptional ? in.number(2) : 0;
    if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) {
      return NONE;
    }
    return sign * (hours * HOUR + minutes * 60);
  }

  /**
   * Knows the names of RFC 822, and other common ones that have one meaning (unlike IST or BST).
   */
  private static int named(String name) {
    return switch (name) {
      case "", "z", "ut", "utc", "gmt", "wet" -> 0;
      case "edt" -> -4 * HOUR;
      case "est", "cdt" -> -5 * HOUR;
      case "cst", "mdt" -> -6 * HOUR;
      case "mst", "pdt" -> -7 * HOUR;
      case "pst" -> -8 * HOUR;
      case "cet", "west" -> HOUR;
      case "cest", "eet" -> 2 * HOUR;
      case "eest" -> 3 * HOUR;
      case "jst", "kst" -> 9 * HOUR;
      case "aest" -> 10 * HOUR;
      case "aedt" -> 11 * HOUR;
      case "nzst" -> 12 * HOUR;
      case "nzdt" -> 13 * HOUR;
      default -> NONE;
    };
  }
}
