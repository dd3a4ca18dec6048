package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.xmlsort.internal.io.Bytes;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Finds the parts of the number at the start of a text. One instance reads many, one at a time. */
final class Decimal {
  /** A double holds every integer of this many digits, and its power of ten, exactly. */
  private static final int EXACT_DOUBLE_DIGITS = 15;

  /** A long holds every integer of this many digits. */
  private static final int LONG_DIGITS = 18;

  /** Arithmetic on a longer number would take more than linear time, and change no result much. */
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

  /** Finds the leading number, 0 if there is none, and tells whether the text is just a number. */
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
   * Returns the number that was last read from this text, or null if a double would overflow. It is
   * exact unless it is very long, or so small that a double would be 0.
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
