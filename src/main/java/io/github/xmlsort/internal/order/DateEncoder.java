package io.github.xmlsort.internal.order;

import static io.github.xmlsort.internal.order.DateCursor.NONE;

import io.github.xmlsort.internal.io.Bytes;

/** Orders dates in the forms of ISO 8601 and RFC 822. */
final class DateEncoder extends InstantEncoder {
  private static final int SECONDS_PER_DAY = 86_400;

  /** Above every digit, so a leap second follows all fractions of the second before it. */
  private static final int LEAP_SECOND = 0xFF;

  private final DateCursor in = new DateCursor();
  private int fractionStart;
  private int fractionEnd;
  private boolean hasTime;
  private boolean leapSecond;

  @Override
  boolean writeInstant(Bytes value, Bytes out) {
    int day = day(value);
    int time = day == NONE ? NONE : time(value.array());
    int offset = time == NONE ? NONE : zone();
    if (offset == NONE || !in.onlyWhiteSpaceLeft()) {
      return false;
    }
    writeSeconds((long) day * SECONDS_PER_DAY + time - offset, out);
    if (leapSecond) {
      out.write(LEAP_SECOND);
    }
    writeFraction(value.array(), fractionStart, fractionEnd, out);
    return true;
  }

  @Override
  public String cure(String value) {
    return "is not an ISO 8601 or RFC 822 date; give its form, as in date('dd/MM/yyyy') or date('MM/dd/yyyy')";
  }

  private int day(Bytes value) {
    in.reset(value);
    int day = Days.iso(in);
    if (day != NONE) {
      return day;
    }
    in.reset(value);
    return Days.rfc822(in);
  }

  /** Returns the second of the day: 0 if no time follows, NONE for a bad one. */
  private int time(byte[] text) {
    fractionStart = 0;
    fractionEnd = 0;
    leapSecond = false;
    boolean announced = in.take('T') || in.take('t');
    in.skipWhiteSpace();
    int digits = in.digitsAhead();
    hasTime = digits > 0;
    if (!hasTime) {
      return announced ? NONE : 0;
    }
    int hour = in.number(digits == 1 ? 1 : 2);
    boolean extended = in.at(':');
    int minute = hasPart(extended) ? in.number(2) : 0;
    int second = 0;
    if (hasPart(extended)) {
      second = in.number(2);
      if (in.take('.') || in.take(',')) {
        fractionStart = in.position();
        fractionEnd = fractionStart + in.digitsAhead();
        in.moveTo(fractionEnd);
      }
    }
    boolean wholeSecond = TextScan.skipZeros(text, fractionStart, fractionEnd) == fractionEnd;
    int lastHour = minute == 0 && second == 0 && wholeSecond ? 24 : 23;
    if (hour > lastHour || minute < 0 || minute > 59 || second < 0 || second > 60) {
      return NONE;
    }
    leapSecond = second == 60;
    return (hour * 60 + minute) * 60 + Math.min(second, 59);
  }

  private boolean hasPart(boolean extended) {
    return extended ? in.take(':') : in.digitsAhead() > 0;
  }

  /** A zone may be followed by its name, which adds nothing: [Europe/Paris] or (CET). */
  private int zone() {
    in.skipWhiteSpace();
    int start = in.position();
    int offset = Zones.offset(in, hasTime);
    if (in.position() > start) {
      in.skipWhiteSpace();
      in.skipBracketed('[', ']');
      in.skipBracketed('(', ')');
    }
    return offset;
  }
}
