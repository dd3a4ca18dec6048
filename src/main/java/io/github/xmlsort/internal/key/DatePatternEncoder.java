package io.github.xmlsort.internal.key;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.ZoneName.ZoneMention;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Orders dates of one form. What the pattern leaves out is the same for all values. */
final class DatePatternEncoder extends InstantEncoder {
  /** A leap year, so that 29 February can be read, and one that starts on a Monday. */
  private static final int DEFAULT_YEAR = 2024;

  /** Added to nanoseconds, it keeps their leading zeros when they are written out. */
  private static final int NANOS_PER_SECOND = 1_000_000_000;

  private final String pattern;

  /** The pattern's letters that stand for fields: those outside quotes. */
  private final String letters;

  private final boolean readsZoneNames;
  private final DateTimeFormatter formatter;

  DatePatternEncoder(String pattern) {
    this.pattern = pattern;
    this.letters = pattern.replaceAll("'[^']*'?|[^a-zA-Z]", "");
    this.readsZoneNames = uses("zv");
    DateTimeFormatterBuilder builder = new DateTimeFormatterBuilder().parseCaseInsensitive();
    try {
      builder.appendPattern(pattern);
    } catch (IllegalArgumentException e) {
      throw refusal(
          Quoting.escaped(String.valueOf(e.getMessage()))
              + "; plain letters go in quotes, as in 'T'");
    } catch (ClassCastException e) {
      // The JDK trips over a padded number with another number straight after it.
      throw refusal("a field padded with p needs a separator after it");
    }
    refuseSlips();
    addDateDefaults(builder);
    addTimeDefaults(builder);
    // Both locales have English names, and the British one counts weeks as ISO 8601 does.
    DateTimeFormatter strict =
        builder
            .toFormatter(uses("YwW") ? Locale.UK : Locale.US)
            .withResolverStyle(ResolverStyle.STRICT);
    this.formatter = uses("d") ? strict.withResolverFields(allButWeekday()) : strict;
  }

  @Override
  boolean writeInstant(Bytes value, Bytes out) {
    Instant instant;
    try {
      instant = read(value.toString().strip());
    } catch (DateTimeException e) {
      return false;
    }
    writeSeconds(instant.getEpochSecond(), out);
    byte[] digits = Integer.toString(NANOS_PER_SECOND + instant.getNano()).getBytes(US_ASCII);
    writeFraction(digits, 1, digits.length, out);
    return true;
  }

  @Override
  String wrongForm() {
    return "is not a date of the form "
        + Quoting.shown(pattern)
        + "; change the pattern in date('...'), where [] encloses what may be absent";
  }

  /** A zone name that {@link ZoneName} knows is spelled out first, so the JDK never sees it. */
  private Instant read(String text) {
    for (ZoneMention mention : readsZoneNames ? ZoneMention.in(text) : List.<ZoneMention>of()) {
      TemporalAccessor parsed;
      try {
        parsed = formatter.parse(mention.spelledOutIn(text));
      } catch (DateTimeException e) {
        continue; // The word is not where the pattern has its zone.
      }
      Instant instant = instantOf(parsed);
      boolean offsetDecides =
          parsed.isSupported(ChronoField.OFFSET_SECONDS)
              && parsed.query(TemporalQueries.zoneId()) != null;
      if (!offsetDecides) {
        relyOn(mention.name());
      }
      return instant;
    }
    return instantOf(formatter.parse(text));
  }

  private Instant instantOf(TemporalAccessor parsed) {
    LocalDate date =
        isWeekdayOnly()
            ? LocalDate.of(DEFAULT_YEAR, 1, parsed.get(ChronoField.DAY_OF_WEEK))
            : LocalDate.from(parsed);
    LocalTime time = parsed.query(TemporalQueries.localTime());
    ZoneId zone = parsed.query(TemporalQueries.offset());
    if (zone == null) {
      zone = parsed.query(TemporalQueries.zoneId());
    }
    return date.atTime(time == null ? LocalTime.MIDNIGHT : time)
        .atZone(zone == null ? ZoneOffset.UTC : zone)
        .toInstant();
  }

  /** These are valid patterns, but would sort wrongly without a word or read no value at all. */
  private void refuseSlips() {
    refuseIf(letters.isEmpty(), "it has no field such as yyyy, MM or dd");
    refuseIf(
        uses("Y") != uses("w") && !uses("d"),
        "Y is the year of a week w, so write yyyy or YYYY-ww");
    refuseIf(uses("Y") && !uses("w"), "Y is the year of a week; the calendar year is yyyy");
    refuseIf(
        uses("D") && uses("ML") && !uses("d"),
        "D is the day of the year; the day of the month is dd");
    refuseIf(uses("m") && uses("yu") && !uses("MLDHkhK"), "m is the minute; the month is MM");
    refuseIf(uses("hK") && !uses("aB"), "h needs a for AM or PM; the hour from 0 to 23 is HH");
  }

  private void addDateDefaults(DateTimeFormatterBuilder builder) {
    if (isWeekdayOnly() || uses("g")) {
      return;
    }
    if (uses("y")) {
      builder.parseDefaulting(ChronoField.ERA, 1);
    } else if (!uses("uY")) {
      builder.parseDefaulting(ChronoField.YEAR, DEFAULT_YEAR);
    }
    if (uses("wW") && !uses("d")) {
      if (!uses("ec")) {
        builder.parseDefaulting(ChronoField.DAY_OF_WEEK, 1);
      }
    } else if (uses("Qq") && !uses("ML")) {
      builder.parseDefaulting(IsoFields.DAY_OF_QUARTER, 1);
    } else if (!uses("D")) {
      builder.parseDefaulting(ChronoField.MONTH_OF_YEAR, 1);
      builder.parseDefaulting(ChronoField.DAY_OF_MONTH, 1);
    }
  }

  private void addTimeDefaults(DateTimeFormatterBuilder builder) {
    if (uses("AN")) {
      return;
    }
    if (!uses("khKaB")) {
      builder.parseDefaulting(ChronoField.HOUR_OF_DAY, 0);
    }
    builder.parseDefaulting(ChronoField.MINUTE_OF_HOUR, 0);
    builder.parseDefaulting(ChronoField.SECOND_OF_MINUTE, 0);
    builder.parseDefaulting(ChronoField.NANO_OF_SECOND, 0);
  }

  private boolean isWeekdayOnly() {
    return uses("E") && !uses("yuYQqMLwWdDg");
  }

  private boolean uses(String anyOf) {
    return anyOf.chars().anyMatch(letter -> letters.indexOf(letter) >= 0);
  }

  private void refuseIf(boolean isSlip, String reason) {
    if (isSlip) {
      throw refusal(reason);
    }
  }

  private UsageException refusal(String reason) {
    return new UsageException("bad date pattern " + Quoting.shown(pattern) + ": " + reason);
  }

  /** Beside a day of the month, a wrong weekday should not make a date unreadable. */
  private static Set<TemporalField> allButWeekday() {
    Set<TemporalField> fields = new HashSet<>(List.of(ChronoField.values()));
    fields.remove(ChronoField.DAY_OF_WEEK);
    return fields;
  }
}
