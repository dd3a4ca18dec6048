package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * Orders by exact decimal value, in time linear in the number of digits.
 *
 * <p>A positive number is taken as 0.DIGITS times a power of ten. The first byte holds any usual
 * exponent, and each further byte two digits and whether more follow. A negative number is the
 * inverse of its magnitude. The first byte is never 0xFF.
 */
final class NumberEncoder extends ValueEncoder {

  // First bytes, in rising order.
  private static final int ZERO = 0x80;
  private static final int TINY = 0x81;
  private static final int EXPONENT_ZERO = 0xC0;
  private static final int HUGE = 0xFD;
  private static final int INFINITE = 0xFE;

  /** An exponent of up to this many digits fits a long, also after the point is moved. */
  private static final int LONG_DIGITS = 18;

  /** Masks the first digit of each pair in a word. */
  private static final long LOW_BYTES = 0x00FF00FF00FF00FFL;

  private final Decimal number = new Decimal();

  @Override
  boolean isEmpty(Bytes value) {
    return TextScan.isBlank(value);
  }

  @Override
  Outcome write(Bytes value, Bytes out) {
    return writeCount(value, out) || writeLeadingNumber(value, out) || isEmpty(value)
        ? Outcome.EXACT
        : Outcome.UNREADABLE;
  }

  /**
   * Most numbers are a few plain digits. It writes the same for those as {@link #writeMagnitude}
   * does, a word at a time, and returns false for any other.
   */
  private static boolean writeCount(Bytes value, Bytes out) {
    int length = value.length();
    long digits = (Swar.get(value.array(), 0) ^ (Swar.ONES * '0')) & Swar.firstBytes(length);
    long others = (digits | (digits + Swar.ONES * (0x80 - 10))) & Swar.FLAGS;
    if (length > Long.BYTES || others != 0 || (digits & 0xFF) == 0) {
      return false;
    }
    int pairCount = (Long.SIZE + 15 - Long.numberOfLeadingZeros(digits)) / 16;
    long pairs = 10 * (digits & LOW_BYTES) + ((digits >>> 8) & LOW_BYTES);
    pairs = (pairs | pairs >>> 8) & 0x0000FFFF0000FFFFL;
    pairs = (pairs | pairs >>> 16) & 0xFFFFFFFFL;
    long written = 2 * pairs + (Swar.ONES & Swar.firstBytes(pairCount - 1));
    Swar.set(out.reserve(Long.BYTES), out.length(), written << 8 | (EXPONENT_ZERO + length));
    out.setLength(out.length() + 1 + pairCount);
    return true;
  }

  @Override
  @Nullable BigDecimal number(Bytes value) {
    return number.read(value) ? number.toBigDecimal(value.array()) : null;
  }

  /** Appends the number that the value starts with, or 0, and tells whether that was all of it. */
  boolean writeLeadingNumber(Bytes value, Bytes out) {
    boolean complete = number.read(value);
    int start = out.length();
    if (number.infinite) {
      out.write(INFINITE);
    } else if (!writeMagnitude(value.array(), out)) {
      out.write(ZERO);
      return complete;
    }
    if (number.negative) {
      Sortable.invert(out, start);
    }
    return complete;
  }

  @Override
  public String cure(String value) {
    String pickOut = "is not a number; pick the number out with " + ValueProbe.MATCH_NUMBER;
    if (value.indexOf(',') < 0) {
      return pickOut + ", or use natural or auto for mixed values";
    }
    return ValueProbe.hasUnit(value)
        ? pickOut + ", then read it with num(de) or num(en)"
        : "is not a number; for a decimal comma use num(de), for commas between thousands num(en)";
  }

  /** Writes nothing and returns false if the number is 0. */
  private boolean writeMagnitude(byte[] text, Bytes out) {
    int first = 0;
    int last = number.digitCount() - 1;
    while (first <= last && number.digit(text, first) == 0) {
      first++;
    }
    if (first > last) {
      return false;
    }
    while (number.digit(text, last) == 0) {
      last--;
    }
    writeExponent(text, number.wholeEnd - number.wholeStart - first, out);
    for (int i = first; i <= last; i += 2) {
      int pair = 10 * number.digit(text, i) + (i < last ? number.digit(text, i + 1) : 0);
      out.write(2 * pair + (i + 2 <= last ? 1 : 0));
    }
    return true;
  }

  /** Writes the sum of the exponent in the text and the places by which the point was moved. */
  private void writeExponent(byte[] text, int shift, Bytes out) {
    int start = TextScan.skipZeros(text, number.exponentStart, number.exponentEnd);
    boolean negative = number.negativeExponent;
    if (number.exponentEnd - start > LONG_DIGITS) {
      writeFarExponent(
          negative, add(text, start, number.exponentEnd, negative ? -shift : shift), out);
      return;
    }
    long written = 0;
    for (int i = start; i < number.exponentEnd; i++) {
      written = written * 10 + text[i] - '0';
    }
    long exponent = (negative ? -written : written) + shift;
    long firstByte = EXPONENT_ZERO + exponent;
    if (firstByte > TINY && firstByte < HUGE) {
      out.write((int) firstByte);
    } else {
      writeFarExponent(exponent < 0, Long.toString(Math.abs(exponent)).getBytes(US_ASCII), out);
    }
  }

  private static void writeFarExponent(boolean negative, byte[] digits, Bytes out) {
    out.write(negative ? TINY : HUGE);
    int start = out.length();
    int first = TextScan.skipZeros(digits, 0, digits.length);
    Sortable.writeCount(digits.length - first, out);
    out.write(digits, first, digits.length - first);
    if (negative) {
      Sortable.invert(out, start);
    }
  }

  /**
   * Adds a small number to a larger one in decimal. BigInteger would take quadratic time to read
   * it.
   */
  private static byte[] add(byte[] text, int from, int to, int small) {
    byte[] sum = new byte[to - from + 1];
    long carry = small;
    for (int i = sum.length - 1; i >= 0; i--) {
      carry += i == 0 ? 0 : text[from + i - 1] - '0';
      sum[i] = (byte) ('0' + Math.floorMod(carry, 10));
      carry = Math.floorDiv(carry, 10);
    }
    return sum;
  }

  /**
   * Finds the sign, digits, fraction and exponent of the number at the start of a text, as offsets.
   * It is reused for each value.
   */
  static final class Decimal {
    /** A double holds every integer of this many digits, and its power of ten, exactly. */
    private static final int EXACT_DOUBLE_DIGITS = 15;

    /** A long holds every integer of this many digits. */
    private static final int LONG_DIGITS = 18;

    /**
     * Arithmetic on a longer number would take more than linear time, and change no result much.
     */
    private static final int LONGEST_EXACT = 100;

    // Each part is a range of the text, and may be empty.
    int wholeStart;
    int wholeEnd;
    int fractionStart;
    int fractionEnd;
    int exponentStart;
    int exponentEnd;

    boolean negative;
    boolean negativeExponent;
    boolean infinite;

    /**
     * Finds the leading number, 0 if there is none, and tells whether the text is just a number.
     */
    boolean read(Bytes value) {
      byte[] text = value.array();
      int end = value.length();
      int i = TextScan.skipWhiteSpace(text, 0, end);
      negative = i < end && text[i] == '-';
      wholeStart = skipSign(text, i, end);
      wholeEnd = TextScan.skipDigits(text, wholeStart, end);
      fractionStart = wholeEnd < end && text[wholeEnd] == '.' ? wholeEnd + 1 : wholeEnd;
      fractionEnd = TextScan.skipDigits(text, fractionStart, end);
      exponentStart = fractionEnd;
      exponentEnd = fractionEnd;
      negativeExponent = false;
      if (digitCount() == 0) {
        infinite = isInfinity(text, wholeStart, end);
        return infinite && TextScan.skipWhiteSpace(text, wholeStart + "INF".length(), end) == end;
      }
      infinite = false;
      readExponent(text, end);
      return TextScan.skipWhiteSpace(text, exponentEnd, end) == end;
    }

    /** Counts the digits before and after the point. */
    int digitCount() {
      return wholeEnd - wholeStart + fractionEnd - fractionStart;
    }

    /** Returns one of the digits, counted from 0 and across the point. */
    int digit(byte[] text, int index) {
      int wholeDigits = wholeEnd - wholeStart;
      return text[index < wholeDigits ? wholeStart + index : fractionStart + index - wholeDigits]
          - '0';
    }

    /** Returns the double nearest to the number that was last read from this text. */
    double toDouble(byte[] text) {
      double magnitude = infinite ? Double.POSITIVE_INFINITY : finiteMagnitude(text);
      return negative && magnitude != 0 ? -magnitude : magnitude;
    }

    /**
     * Returns the number that was last read from this text, or null if a double would overflow. It
     * is exact unless it is very long, or so small that a double would be 0.
     */
    @Nullable BigDecimal toBigDecimal(byte[] text) {
      if (!infinite && exponentEnd == exponentStart && digitCount() <= LONG_DIGITS) {
        long digits = 0;
        for (int i = 0; i < digitCount(); i++) {
          digits = digits * 10 + digit(text, i);
        }
        return BigDecimal.valueOf(negative ? -digits : digits, fractionEnd - fractionStart);
      }
      double nearest = toDouble(text);
      int length = exponentEnd - wholeStart;
      if (Double.isInfinite(nearest)) {
        return null;
      }
      if (nearest == 0 || length > LONGEST_EXACT) {
        return BigDecimal.valueOf(nearest);
      }
      BigDecimal magnitude = new BigDecimal(new String(text, wholeStart, length, US_ASCII));
      return negative ? magnitude.negate() : magnitude;
    }

    private double finiteMagnitude(byte[] text) {
      if (exponentEnd > exponentStart || digitCount() > EXACT_DOUBLE_DIGITS) {
        return Double.parseDouble(new String(text, wholeStart, exponentEnd - wholeStart, US_ASCII));
      }
      double digits = 0;
      for (int i = 0; i < digitCount(); i++) {
        digits = digits * 10 + digit(text, i);
      }
      double scale = 1;
      for (int i = fractionStart; i < fractionEnd; i++) {
        scale *= 10;
      }
      return digits / scale;
    }

    private void readExponent(byte[] text, int end) {
      if (fractionEnd == end || (text[fractionEnd] != 'e' && text[fractionEnd] != 'E')) {
        return;
      }
      int start = skipSign(text, fractionEnd + 1, end);
      int stop = TextScan.skipDigits(text, start, end);
      if (stop > start) {
        negativeExponent = text[start - 1] == '-';
        exponentStart = start;
        exponentEnd = stop;
      }
    }

    private static int skipSign(byte[] text, int at, int end) {
      return at < end && (text[at] == '-' || text[at] == '+') ? at + 1 : at;
    }

    /** Any letter case counts, since ignoring case has made it {@code inf} by now. */
    private static boolean isInfinity(byte[] text, int at, int end) {
      int after = at + "INF".length();
      return after <= end
          && (text[at] == 'I' || text[at] == 'i')
          && (text[at + 1] == 'N' || text[at + 1] == 'n')
          && (text[at + 2] == 'F' || text[at + 2] == 'f')
          && (after == end || !TextScan.isLetter(text[after]));
    }
  }
}
