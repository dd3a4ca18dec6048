package io.github.xmlsort.internal.command.table;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The count, sum and sum of squares of some numbers. All three are exact, so neither a mean that
 * dwarfs the spread nor a huge value that comes and goes costs a digit. Only a result is rounded. A
 * figure that is not defined is NaN.
 */
public final class Sums {
  /** Well beyond the 17 digits of a double, so that rounding twice is as good as once. */
  private static final MathContext AMPLE = new MathContext(24);

  /** A double holds every integer of this many digits exactly. */
  private static final int EXACT_DIGITS = 15;

  private long count;
  private BigDecimal sum = BigDecimal.ZERO;
  private BigDecimal squares = BigDecimal.ZERO;

  public void add(BigDecimal value) {
    count++;
    sum = sum.add(value);
    squares = squares.add(value.multiply(value));
  }

  /** Takes out a value that was added. */
  public void remove(BigDecimal value) {
    count--;
    sum = sum.subtract(value);
    squares = squares.subtract(value.multiply(value));
    if (value.scale() > EXACT_DIGITS) {
      // The decimal places that one tiny value needed would slow down all that follow.
      sum = sum.stripTrailingZeros();
      squares = squares.stripTrailingZeros();
    }
  }

  public long count() {
    return count;
  }

  public BigDecimal sum() {
    return sum;
  }

  double sumOfSquares() {
    return squares.doubleValue();
  }

  public double mean() {
    return quotient(sum, BigDecimal.valueOf(count));
  }

  /** Divides by n for a whole population, and by n - 1 for a sample. */
  public double standardDeviation(boolean population) {
    long freedom = population ? count : count - 1;
    if (freedom < 1) {
      return Double.NaN;
    }
    BigDecimal n = BigDecimal.valueOf(count);
    BigDecimal spread = squares.multiply(n).subtract(sum.multiply(sum));
    BigDecimal divisor = n.multiply(BigDecimal.valueOf(freedom));
    double variance = quotient(spread, divisor);
    boolean fits =
        spread.signum() == 0 || (variance >= Double.MIN_NORMAL && variance <= Double.MAX_VALUE);
    return fits ? Math.sqrt(variance) : spread.divide(divisor, AMPLE).sqrt(AMPLE).doubleValue();
  }

  /** Returns the double nearest to the quotient, or NaN if the divisor is 0. */
  public static double quotient(BigDecimal dividend, BigDecimal divisor) {
    if (divisor.signum() == 0) {
      return Double.NaN;
    }
    int scale = Math.max(dividend.scale(), divisor.scale());
    if (isSmallInteger(dividend, scale) && isSmallInteger(divisor, scale)) {
      return dividend.scaleByPowerOfTen(scale).doubleValue()
          / divisor.scaleByPowerOfTen(scale).doubleValue();
    }
    return dividend.divide(divisor, AMPLE).doubleValue();
  }

  private static boolean isSmallInteger(BigDecimal number, int powerOfTen) {
    return number.precision() - number.scale() + powerOfTen <= EXACT_DIGITS;
  }
}
