package io.github.xmlsort.internal.key.order;

import io.github.xmlsort.internal.bytes.Bytes;

/** Orders by code point. */
final class AlphaEncoder extends ValueEncoder {
  @Override
  Outcome write(Bytes value, Bytes out) {
    Sortable.writeText(value.array(), 0, value.length(), out);
    return Outcome.EXACT;
  }
}
