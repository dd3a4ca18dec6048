package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import java.io.IOException;

/**
 * Writes tokens as two numbers, the first and the end. The lists inside a held record are sorted in
 * this form, so that the keys around them can then be read from the tokens in their new order.
 */
final class TokenRanges {
  /** The bytes that one range takes. */
  static final int SIZE = Long.BYTES;

  private final byte[] range = new byte[SIZE];

  void write(int from, int to, ByteSink out) throws IOException {
    Swar.set(range, 0, (long) to << Integer.SIZE | from);
    out.write(range, 0, SIZE);
  }

  static int from(Bytes ranges, int at) {
    return (int) Swar.get(ranges.array(), at);
  }

  static int to(Bytes ranges, int at) {
    return (int) (Swar.get(ranges.array(), at) >>> Integer.SIZE);
  }
}
