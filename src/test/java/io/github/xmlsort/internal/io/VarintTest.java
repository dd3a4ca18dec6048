package io.github.xmlsort.internal.io;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class VarintTest {
  @Test
  void readsBackWhatItWroteAtEveryLength() {
    byte[] bytes = new byte[1 + Varint.MAX_LENGTH];
    for (int bit = 0; bit < Long.SIZE; bit++) {
      for (long number : new long[] {1L << bit, (1L << bit) - 1, -1L << bit}) {
        assertThat(Varint.put(number, bytes, 1)).isEqualTo(1 + Varint.length(number));
        assertThat(Varint.get(bytes, 1)).isEqualTo(number);
      }
    }
  }

  @Test
  void putsTheLowestSevenBitsFirst() {
    byte[] bytes = new byte[2];
    Varint.put(300, bytes, 0);
    assertThat(bytes).containsExactly(0xAC, 0x02);
  }
}
