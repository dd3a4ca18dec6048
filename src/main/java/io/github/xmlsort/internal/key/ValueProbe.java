package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.NumberEncoder.Decimal;

/** Reads single values as the types {@code num} and {@code date} do. For one thread. */
public final class ValueProbe {
  /** The key word that picks a number out of a value for which {@link #hasUnit} holds. */
  public static final String MATCH_NUMBER = "match('-?[0-9][0-9.,]*')";

  private final Decimal decimal = new Decimal();
  private final DateEncoder dates = new DateEncoder();
  private final Bytes scratch = new Bytes();

  /** Tells whether the whole value is a number. An empty one is not. */
  public boolean isNumber(Bytes value) {
    return decimal.read(value);
  }

  /** Returns the nearest double, which may be infinite, or NaN if the value is not a number. */
  public double number(Bytes value) {
    return decimal.read(value) ? decimal.toDouble(value.array()) : Double.NaN;
  }

  /** Tells whether the value is a date. Some numbers, such as 2024 and 20240131, are dates too. */
  public boolean isDate(Bytes value) {
    scratch.clear();
    return dates.writeInstant(value, scratch);
  }

  /** Tells whether digits stand beside a word or a sign, as in "15.00 USD" or "$15". */
  public static boolean hasUnit(String value) {
    return value.matches("(?s)(?=.*\\d).*[\\p{L}\\p{Sc}%°].*");
  }
}
