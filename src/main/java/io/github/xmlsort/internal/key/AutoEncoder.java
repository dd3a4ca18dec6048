package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;

/** Orders numbers first, by value, and then everything else by code point. */
final class AutoEncoder extends ValueEncoder {
  /** Above the first byte of every number. */
  private static final int TEXT = 0xFF;

  private final NumberEncoder numbers = new NumberEncoder();

  @Override
  Outcome write(Bytes value, Bytes out) {
    int start = out.length();
    if (!numbers.writeLeadingNumber(value, out)) {
      out.setLength(start);
      out.write(TEXT);
      Sortable.writeText(value.array(), 0, value.length(), out);
    }
    return Outcome.EXACT;
  }
}
