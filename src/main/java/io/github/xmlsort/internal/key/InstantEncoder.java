package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * Orders by instant: the seconds since 1970, then the digits of the fraction as text. Empty and
 * unreadable values come first.
 */
abstract class InstantEncoder extends ValueEncoder {
  // First bytes. Those between the last two start the usual form.
  private static final int NO_DATE = 0;
  private static final int FAR_PAST = 1;
  private static final int FAR_FUTURE = 0xFF;

  /** The usual form is this short, and reaches about 17,000 years either way. */
  private static final int USUAL_SIZE = 5;

  private static final long USUAL_BIAS = 1L << (USUAL_SIZE * Byte.SIZE - 1);

  /** The ambiguous zone name that the last instant rests on. */
  private @Nullable ZoneName ambiguousZone;

  /** Appends the value's instant, or appends nothing and returns false. */
  abstract boolean writeInstant(Bytes value, Bytes out);

  /** Is the {@link #cure} for a value that is no date of this form. */
  abstract String wrongForm();

  /** Notes that the instant being written takes its offset from this name. */
  final void relyOn(ZoneName name) {
    ambiguousZone = name.isAmbiguous() ? name : null;
  }

  @Override
  public final String cure(String value) {
    encode(value);
    if (ambiguousZone != null) {
      return ambiguousZone.warning();
    }
    if (value.strip().matches("[0-9]{4}(-[0-9]{2})?-00.*")) {
      return "is not a date, since its day or month is 00; keep only what is known, with "
          + "match('^[0-9]{4}(?:-(?!00)[0-9]{2}){0,2}')";
    }
    // Counts of seconds have had nine digits or more since 1973.
    return value.strip().matches("[0-9]{9,}")
        ? wrongForm() + "; for seconds or milliseconds since 1970, use num"
        : wrongForm();
  }

  @Override
  final boolean isEmpty(Bytes value) {
    return TextScan.isBlank(value);
  }

  @Override
  final Outcome write(Bytes value, Bytes out) {
    ambiguousZone = null;
    boolean empty = isEmpty(value);
    if (!empty && writeInstant(value, out)) {
      return ambiguousZone == null ? Outcome.EXACT : Outcome.AMBIGUOUS;
    }
    out.write(NO_DATE);
    return empty ? Outcome.EXACT : Outcome.UNREADABLE;
  }

  static void writeSeconds(long seconds, Bytes out) {
    long biased = seconds + USUAL_BIAS;
    long firstByte = biased >> ((USUAL_SIZE - 1) * Byte.SIZE);
    if (firstByte > FAR_PAST && firstByte < FAR_FUTURE) {
      Sortable.writeFixed(biased, USUAL_SIZE, out);
    } else {
      out.write(seconds < 0 ? FAR_PAST : FAR_FUTURE);
      Sortable.writeFixed(seconds, Long.BYTES, out);
    }
  }

  static void writeFraction(byte[] digits, int from, int to, Bytes out) {
    int end = to;
    while (end > from && digits[end - 1] == '0') {
      end--;
    }
    Sortable.writeText(digits, from, end, out);
  }
}
