package io.github.xmlsort.internal.command.table;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * Formats and interpolates exact decimal numbers. A minimum, a sum or a median comes straight from
 * the data, so it is printed with all its digits, unlike an estimate such as the standard
 * deviation.
 */
public final class Decimals {
  /** As many as tell any two doubles apart. */
  private static final int LEAST_DIGITS = 17;

  /** Dividing by an int adds at most this many digits to a quotient that ends. */
  private static final int DIGITS_OF_DIVISION = Integer.SIZE;

  /** An exponent is written only in place of more zeros than this. */
  private static final int MOST_ZEROS = 20;

  private static final BigDecimal HALF = new BigDecimal("0.5");

  private Decimals() {}

  /** Returns every digit, and no zeros at the end of a fraction. It is a valid number in JSON. */
  public static String text(BigDecimal number) {
    BigDecimal bare = number.stripTrailingZeros();
    int zeros = Math.max(-bare.scale(), bare.scale() - bare.precision());
    return zeros > MOST_ZEROS ? bare.toString().replace('E', 'e') : bare.toPlainString();
  }

  /**
   * Returns the point that is {@code part} of {@code parts} steps from low to high. It is exact
   * unless its digits never end, as with thirds.
   */
  public static BigDecimal between(BigDecimal low, BigDecimal high, int part, int parts) {
    if (2L * part == parts) {
      return low.add(high).multiply(HALF); // a median, for which dividing would be most of the work
    }
    BigDecimal divisor = BigDecimal.valueOf(parts);
    BigDecimal total =
        low.multiply(BigDecimal.valueOf(parts - part)).add(high.multiply(BigDecimal.valueOf(part)));
    BigDecimal point =
        total.divide(divisor, new MathContext(total.precision() + DIGITS_OF_DIVISION));
    boolean exact = point.multiply(divisor).compareTo(total) == 0;
    return exact
        ? point
        : point.round(new MathContext(Math.max(LEAST_DIGITS, total.precision() + 1)));
  }
}
