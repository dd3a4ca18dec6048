package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;

/** Orders by the number of code points. */
final class LengthEncoder extends ValueEncoder {
  @Override
  Outcome write(Bytes value, Bytes out) {
    byte[] text = value.array();
    int codePoints = 0;
    for (int i = 0; i < value.length(); i++) {
      boolean continuation = (text[i] & 0xC0) == 0x80;
      codePoints += continuation ? 0 : 1;
    }
    Sortable.writeCount(codePoints, out);
    return Outcome.EXACT;
  }
}
