package io.github.xmlsort.internal.key;

import static io.github.xmlsort.internal.key.DateCursor.NONE;

import io.github.xmlsort.internal.io.Bytes;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Orders dates in the forms of ISO 8601 and RFC 822, and those that start with a month's name. */
final class DateEncoder extends InstantEncoder {
  private static final int SECONDS_PER_DAY = 86_400;
  private static final int SECONDS_PER_HOUR = 3600;
  private static final int HALF_DAY = SECONDS_PER_DAY / 2;

  /** Above every digit, so a leap second follows all fractions of the second before it. */
  private static final int LEAP_SECOND = 0xFF;

  private final DateCursor in = new DateCursor();
  private final ZoneReader zone = new ZoneReader(in);
  private int day;
  private int time;
  private int fractionStart;
  private int fractionEnd;
  private boolean hasTime;
  private boolean leapSecond;

  @Override
  boolean writeInstant(Bytes value, Bytes out) {
    boolean standard = readStandard(value);
    if (!standard && !readMonthFirst(value)) {
      return false;
    }
    ZoneName name = zone.name();
    // RFC 822 says what its CST is, but Java and Unix print the same letters in China.
    if (name != null && !(standard && name.name().equals("CST"))) {
      relyOn(name);
    }
    writeSeconds(zone.toUtc((long) day * SECONDS_PER_DAY + time), out);
    if (leapSecond) {
      out.write(LEAP_SECOND);
    }
    writeFraction(value.array(), fractionStart, fractionEnd, out);
    return true;
  }

  @Override
  String wrongForm() {
    return "is not an ISO 8601 or RFC 822 date; give its form, as in date('dd/MM/yyyy') or date('MM/dd/yyyy')";
  }

  private boolean readStandard(Bytes value) {
    in.reset(value);
    day = Days.iso(in);
    if (day == NONE) {
      in.reset(value);
      day = Days.rfc822(in);
    }
    time = day == NONE ? NONE : time(value.array());
    return time != NONE && zone.read(hasTime) && in.onlyWhiteSpaceLeft();
  }

  /** JavaScript puts the year before the time, ctime after it, and Java after the zone. */
  private boolean readMonthFirst(Bytes value) {
    in.reset(value);
    int month = Days.monthAfterWeekday(in);
    if (month == NONE || !in.skipWhiteSpace()) {
      return false;
    }
    int dayOfMonth = Days.dayOfMonth(in);
    int year = takeComma() ? Days.fullYear(in) : NONE;
    if (year == NONE && !in.looksAt("0:") && !in.looksAt("00:")) {
      return false;
    }
    takeComma();
    time = withHalfOfDay(time(value.array()));
    if (year == NONE) {
      in.skipWhiteSpace();
      year = Days.fullYear(in);
    }
    if (time == NONE || !zone.read(hasTime)) {
      return false;
    }
    if (year == NONE) {
      year = Days.fullYear(in);
    }
    day = year == NONE ? NONE : Days.of(year, month, dayOfMonth);
    return day != NONE && in.onlyWhiteSpaceLeft();
  }

  /** Steps over a comma, white space or both, and tells whether there was any. */
  private boolean takeComma() {
    boolean comma = in.take(',');
    return in.skipWhiteSpace() || comma;
  }

  /** Applies an AM or PM, if one follows. */
  private int withHalfOfDay(int second) {
    int start = in.position();
    in.skipWhiteSpace(); // also U+202F, which Java 20 and browsers put before AM and PM
    String half = in.word();
    if (!half.equals("am") && !half.equals("pm")) {
      in.moveTo(start);
      return second;
    }
    if (second < SECONDS_PER_HOUR || second >= HALF_DAY + SECONDS_PER_HOUR) {
      return NONE;
    }
    return second % HALF_DAY + (half.equals("pm") ? HALF_DAY : 0);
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

  /** Reads the time zone of one date after another. */
  private static final class ZoneReader {
    private static final int HOUR = 3600;
    private static final Set<String> UTC_NAMES = Set.of("", "z", "ut", "utc", "gmt", "wet");

    private final DateCursor in;
    private @Nullable ZoneName name;
    private int offset;

    ZoneReader(DateCursor in) {
      this.in = in;
    }

    /**
     * Reads a zone, if one comes next, and returns false for a bad one. No zone means UTC.
     *
     * @param afterTime allows the shortest forms; straight after a day, "-2" or "b" is a serial
     *     mark
     */
    boolean read(boolean afterTime) {
      name = null;
      offset = 0;
      in.skipWhiteSpace();
      int start = in.position();
      boolean valid = readNameOrOffset(afterTime);
      if (in.position() > start) {
        // A zone may be followed by its name, which adds nothing: [Europe/Paris] or (CET).
        in.skipWhiteSpace();
        in.skipBracketed('[', ']');
        in.skipBracketed('(', ')');
      }
      return valid;
    }

    /** Returns the name that the last zone was given by, unless that was one for UTC. */
    @Nullable ZoneName name() {
      return name;
    }

    /** Turns seconds since 1970 on a clock in the last zone into those in UTC. */
    long toUtc(long localSeconds) {
      return name == null
          ? localSeconds - offset
          : LocalDateTime.ofEpochSecond(localSeconds, 0, ZoneOffset.UTC)
              .atZone(name.id())
              .toEpochSecond();
    }

    private boolean readNameOrOffset(boolean afterTime) {
      String word = in.take('Z') ? "" : in.word();
      // RFC 822 gave its one-letter zones the wrong sign, so RFC 2822 takes them all as UTC.
      if (!UTC_NAMES.contains(word) && !(afterTime && word.length() == 1)) {
        name = ZoneName.of(word);
        return name != null;
      }
      // An offset may also follow a name for UTC, as in GMT+0100.
      return !(in.at('+') || in.at('-')) || readOffset(afterTime);
    }

    private boolean readOffset(boolean minutesOptional) {
      int sign = in.take('+') || !in.take('-') ? 1 : -1;
      int hours = in.number(in.digitsAhead() == 1 ? 1 : 2);
      int minutes = in.take(':') || in.digitsAhead() > 0 || !minutesOptional ? in.number(2) : 0;
      if (hours < 0 || hours > 23 || minutes < 0 || minutes > 59) {
        return false;
      }
      offset = sign * (hours * HOUR + minutes * 60);
      return true;
    }
  }
}
