package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;

/** Orders by code point. */
final class AlphaEncoder extends ValueEncoder {
  @Override
  Outcome write(Bytes value, Bytes out) {
    Sortable.writeText(value.array(), 0, value.length(), out);
    return Outcome.EXACT;
  }
}
