package io.github.xmlsort.internal.command.table;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One of the conversions {@code %g}, {@code %f} and {@code %e}, as C's printf does it. Java's own
 * is slow, keeps trailing zeros in {@code %g}, and rounds differently. Immutable.
 */
public record FigureFormat(String flags, int width, int precision, char conversion) {
  /** The most that width or precision can be, since each may have three digits. */
  public static final int MAX_SIZE = 999;

  /** {@code %.5g}. */
  public static final FigureFormat DEFAULT = new FigureFormat("", 0, 5, 'g');

  /** Flags, width, precision and conversion. As in C, %lf means %f. */
  private static final Pattern SYNTAX =
      Pattern.compile("%([-+ #0]*+)(\\d{0,3})(?:\\.0*(\\d{0,3}))?l?([gGfFeE])");

  private static final int USUAL_PRECISION = 6;

  /** Below ten to this power, {@code %g} writes an exponent. */
  private static final int SMALLEST_PLAIN_EXPONENT = -4;

  /** Those that a double holds exactly. */
  private static final double[] POWERS_OF_TEN = {
    1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16,
    1e17, 1e18, 1e19, 1e20, 1e21, 1e22
  };

  /** More than the error of a logarithm, so that an exponent is never estimated too high. */
  private static final double LOGARITHM_MARGIN = 1e-9;

  /** Returns null unless the text is one conversion and nothing else. */
  public static @Nullable FigureFormat parse(String text) {
    Matcher parts = SYNTAX.matcher(text);
    if (!parts.matches()) {
      return null;
    }
    int precision = parts.group(3) == null ? USUAL_PRECISION : size(parts.group(3));
    return new FigureFormat(
        parts.group(1), size(parts.group(2)), precision, parts.group(4).charAt(0));
  }

  /** The value must be finite. */
  public String format(double value) {
    double magnitude = Math.abs(value);
    String digits =
        switch (conversion) {
          case 'f', 'F' -> withPoint(rounded(magnitude, precision), precision, true);
          case 'e', 'E' -> significant(magnitude, precision + 1, false);
          default -> significant(magnitude, Math.max(1, precision), true);
        };
    return padded(value < 0 ? "-" : has('+') ? "+" : has(' ') ? " " : "", digits);
  }

  private static int size(String digits) {
    return digits.isEmpty() ? 0 : Integer.parseInt(digits);
  }

  private String significant(double magnitude, int count, boolean general) {
    int exponent = magnitude == 0 ? 0 : (int) Math.floor(Math.log10(magnitude) - LOGARITHM_MARGIN);
    String digits = rounded(magnitude, count - 1 - exponent);
    while (digits.length() > count) {
      exponent++;
      digits = rounded(magnitude, count - 1 - exponent);
    }
    boolean keepsZeros = !general || has('#');
    if (general && exponent >= SMALLEST_PLAIN_EXPONENT && exponent < count) {
      return withPoint(digits, count - 1 - exponent, keepsZeros);
    }
    return withPoint(digits, count - 1, keepsZeros)
        + (Character.isUpperCase(conversion) ? 'E' : 'e')
        + (exponent < 0 ? '-' : '+')
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }

  /** Returns the integer nearest to the magnitude times ten to the power; of two, the even one. */
  private static String rounded(double magnitude, int power) {
    if (Math.abs(power) < POWERS_OF_TEN.length) {
      double scaled =
          power < 0 ? magnitude / POWERS_OF_TEN[-power] : magnitude * POWERS_OF_TEN[power];
      double nearest = Math.rint(scaled);
      // Scaling was off by half a unit in the last place at most, which matters only near a tie.
      if (0.5 - Math.abs(scaled - nearest) > Math.ulp(scaled)) {
        return Long.toString((long) nearest);
      }
    }
    return new BigDecimal(magnitude)
        .scaleByPowerOfTen(power)
        .setScale(0, RoundingMode.HALF_EVEN)
        .toPlainString();
  }

  private String withPoint(String integer, int decimals, boolean keepsZeros) {
    int missing = decimals + 1 - integer.length();
    String digits = missing > 0 ? "0".repeat(missing) + integer : integer;
    int point = digits.length() - decimals;
    int end = digits.length();
    while (!keepsZeros && end > point && digits.charAt(end - 1) == '0') {
      end--;
    }
    StringBuilder text = new StringBuilder().append(digits, 0, point);
    if (end > point || has('#')) {
      text.append('.').append(digits, point, end);
    }
    return text.toString();
  }

  private String padded(String sign, String digits) {
    int room = width - sign.length() - digits.length();
    if (room <= 0) {
      return sign.isEmpty() ? digits : sign + digits;
    }
    if (has('-')) {
      return sign + digits + " ".repeat(room);
    }
    return has('0') ? sign + "0".repeat(room) + digits : " ".repeat(room) + sign + digits;
  }

  private boolean has(char flag) {
    return flags.indexOf(flag) >= 0;
  }
}
