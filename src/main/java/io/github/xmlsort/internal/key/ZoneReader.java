package io.github.xmlsort.internal.key;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Reads the time zone of one date after another. */
final class ZoneReader {
  private static final int HOUR = 3600;

  private final DateCursor in;
  private @Nullable ZoneName name;
  private int offset;

  ZoneReader(DateCursor in) {
    this.in = in;
  }

  /**
   * Reads a zone, if one comes next, and returns false for a bad one. No zone means UTC.
   *
   * @param afterTime allows the shortest forms; straight after a day, "-2" or "b" is a serial mark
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
    if (!isUtc(word) && !(afterTime && word.length() == 1)) {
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

  private static boolean isUtc(String word) {
    return switch (word) {
      case "", "z", "ut", "utc", "gmt", "wet" -> true;
      default -> false;
    };
  }
}
