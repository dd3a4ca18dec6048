package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;

/**
 * Orders by code point, but runs of the digits 0 to 9 by value.
 *
 * <p>A run is written without leading zeros, after its length. The length takes the place of a
 * digit in the alphabet, so against other characters the run sorts as any digit would.
 */
final class NaturalEncoder extends ValueEncoder {
  /** From this length on a count follows, since the digits have run out. */
  private static final int LONG_RUN = 9;

  @Override
  Outcome write(Bytes value, Bytes out) {
    writeByValue(value.array(), 0, value.length(), out);
    writeTieBreak(value.array(), value.length(), out);
    return Outcome.EXACT;
  }

  /** Appends a text so that leading zeros make no difference. */
  static void writeByValue(byte[] text, int from, int end, Bytes out) {
    int i = from;
    while (i < end) {
      if (TextScan.isDigit(text[i])) {
        int first = TextScan.skipZeros(text, i, end);
        i = TextScan.skipDigits(text, first, end);
        writeRun(text, first, i - first, out);
      } else {
        out.write(Sortable.textByte(text[i++]));
      }
    }
    out.write(Sortable.END);
  }

  private static void writeRun(byte[] text, int first, int length, Bytes out) {
    out.write(Sortable.textByte('0' + Math.min(length, LONG_RUN)));
    if (length >= LONG_RUN) {
      Sortable.writeCount(length, out);
    }
    out.write(text, first, length);
  }

  /**
   * Texts that tie so far differ only in leading zeros. The zeros of each run and the character
   * after them therefore order as the whole texts would.
   */
  private static void writeTieBreak(byte[] text, int end, Bytes out) {
    for (int i = 0; i < end; i++) {
      if (TextScan.isDigit(text[i])) {
        int afterZeros = TextScan.skipZeros(text, i, end);
        for (int j = i; j <= afterZeros; j++) {
          out.write(j < end ? Sortable.textByte(text[j]) : Sortable.END);
        }
        i = TextScan.skipDigits(text, afterZeros, end);
      }
    }
  }
}
