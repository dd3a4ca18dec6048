package io.github.xmlsort.internal.key;

import static io.github.xmlsort.internal.key.DateCursor.NONE;

import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.temporal.IsoFields;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Reads the day of a date. Each form gives days since 1970, or {@link DateCursor#NONE}. */
final class Days {
  private static final List<String> MONTHS = names(Month.values());
  private static final List<String> WEEKDAYS = names(DayOfWeek.values());

  /** With more digits the number of days may not fit an int. */
  private static final int LONGEST_YEAR = 6;

  /** RFC 2822 puts two-digit years from this one on into the 1900s. */
  private static final int CENTURY_PIVOT = 50;

  private Days() {}

  /** Reads an ISO 8601 day. A year or month alone stands for its first day. */
  static int iso(DateCursor in) {
    boolean negative = in.take('-');
    boolean signed = negative || in.take('+');
    int digits = in.digitsAhead();
    if (digits >= 4 && digits <= LONGEST_YEAR) {
      int year = in.number(digits);
      return isYear(in, signed, digits) ? afterYear(in, negative ? -year : year) : NONE;
    }
    // Ten digits could be a day and an hour, but are nearly always seconds since 1970.
    if (!signed && (digits == 8 || digits == 12 || digits == 14)) {
      return of(in.number(4), in.number(2), in.number(2));
    }
    return !signed && digits == 7 ? ordinal(in.number(4), in.number(3)) : NONE;
  }

  /** Reads an RFC 822 day. Feeds often name the wrong weekday, so which it is does not count. */
  static int rfc822(DateCursor in) {
    String weekday = in.word();
    if (!weekday.isEmpty()) {
      if (numberOf(weekday, WEEKDAYS) == NONE) {
        return NONE;
      }
      in.skipWhiteSpace();
      in.take(',');
      in.skipWhiteSpace();
    }
    int day = dayOfMonth(in);
    int month = takeGap(in) ? numberOf(in.word(), MONTHS) : NONE;
    if (!takeGap(in)) {
      return NONE;
    }
    if (in.digitsAhead() == 2) {
      int year = in.number(2);
      return of(year + (year < CENTURY_PIVOT ? 2000 : 1900), month, day);
    }
    int year = fullYear(in);
    return year == NONE ? NONE : of(year, month, day);
  }

  /** Reads the name of a month, which may follow that of any weekday, and returns its number. */
  static int monthAfterWeekday(DateCursor in) {
    String word = in.word();
    if (numberOf(word, WEEKDAYS) != NONE) {
      in.take(',');
      in.skipWhiteSpace();
      word = in.word();
    }
    return numberOf(word, MONTHS);
  }

  static int dayOfMonth(DateCursor in) {
    return in.number(in.digitsAhead() == 1 ? 1 : 2);
  }

  /** Reads a year of four or five digits, or nothing. */
  static int fullYear(DateCursor in) {
    int digits = in.digitsAhead();
    return digits == 4 || digits == 5 ? in.number(digits) : NONE;
  }

  /** Judges by what follows: alone, -2024 and 43831 are more likely numbers, and 202401 a month. */
  private static boolean isYear(DateCursor in, boolean signed, int digits) {
    if (!signed && digits == 4) {
      return true;
    }
    if (!signed && digits == LONGEST_YEAR) {
      return in.looksAt("-00-00");
    }
    return in.at('-') || in.at('Z') || in.at('z') || in.looksAt("+00:00");
  }

  /** The colon tells a zone west of Greenwich from a month or day: 2020-05:00 is a year. */
  private static boolean atWesternZone(DateCursor in) {
    return in.looksAt("-00:00");
  }

  private static int afterYear(DateCursor in, int year) {
    if (atWesternZone(in)) {
      return of(year, 1, 1);
    }
    boolean extended = in.take('-');
    if (in.take('W') || in.take('w')) {
      int week = in.number(2);
      boolean hasDay = extended ? in.take('-') : in.digitsAhead() > 0;
      return ofWeek(year, week, hasDay ? in.number(1) : 1);
    }
    if (!extended) {
      return withoutTime(in, of(year, 1, 1));
    }
    if (in.digitsAhead() == 3) {
      return ordinal(year, in.number(3));
    }
    int month = in.number(2);
    if (atWesternZone(in)) {
      return of(year, month, 1);
    }
    if (!in.take('-')) {
      return withoutTime(in, of(year, month, 1));
    }
    return in.digitsAhead() == 2 ? of(year, month, in.number(2)) : NONE;
  }

  /** Only a full date has a time: in "2024 01" the 01 is no hour. */
  private static int withoutTime(DateCursor in, int day) {
    return in.onlyWhiteSpaceLeft() || in.at('Z') || in.at('z') || in.at('+') ? day : NONE;
  }

  private static boolean takeGap(DateCursor in) {
    return in.take('-') || in.skipWhiteSpace();
  }

  /** Counts from 1. A name may be cut short to three letters or more. */
  private static int numberOf(String word, List<String> names) {
    for (int i = 0; word.length() >= 3 && i < names.size(); i++) {
      if (names.get(i).startsWith(word)) {
        return i + 1;
      }
    }
    return NONE;
  }

  static int of(int year, int month, int day) {
    if (month < 1
        || month > 12
        || day < 1
        || day > Month.of(month).length(IsoChronology.INSTANCE.isLeapYear(year))) {
      return NONE;
    }
    return (int) LocalDate.of(year, month, day).toEpochDay();
  }

  private static int ordinal(int year, int day) {
    return day < 1 || day > (IsoChronology.INSTANCE.isLeapYear(year) ? 366 : 365)
        ? NONE
        : of(year, 1, 1) + day - 1;
  }

  private static int ofWeek(int year, int week, int weekday) {
    LocalDate inFirstWeek = LocalDate.of(year, 1, 4);
    if (weekday < 1
        || weekday > 7
        || !inFirstWeek.range(IsoFields.WEEK_OF_WEEK_BASED_YEAR).isValidValue(week)) {
      return NONE;
    }
    return (int) inFirstWeek.plusWeeks(week - 1L).with(DayOfWeek.of(weekday)).toEpochDay();
  }

  private static List<String> names(Enum<?>[] constants) {
    return Arrays.stream(constants).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
  }
}
