package io.github.xmlsort.internal.key;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.KeyComparator;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.util.Arrays;

/** Encodes values for tests, with one encoder that is reused as in a real run. */
final class Encoded {
  final KeyOrder order;
  final KeyEncoder encoder;

  Encoded(String keys) {
    this(KeyOrder.of(Rule.of("p", keys)));
  }

  Encoded(Key... keys) {
    this(KeyOrder.of(Rule.of("p", keys)));
  }

  Encoded(KeyOrder order) {
    this.order = order;
    this.encoder = order.newEncoder();
  }

  static Bytes utf8(String text) {
    Bytes bytes = new Bytes();
    bytes.write(text);
    return bytes;
  }

  byte[] bytes(String... values) {
    // What is already in the buffer must stay as it is.
    Bytes out = utf8("x");
    Bytes[] raw = raw(values);
    encoder.encode(raw, out);
    assertThat(out.array()[0]).isEqualTo((byte) 'x');
    assertThat(Arrays.stream(raw).map(Bytes::toString).toArray()).isEqualTo(values);
    return Arrays.copyOfRange(out.array(), 1, out.length());
  }

  String text(String... values) {
    return encoder.text(0, raw(values));
  }

  boolean reads(String value) {
    bytes(value);
    return encoder.unreadable() == 0;
  }

  int compare(byte[] a, byte[] b) {
    KeyComparator comparator = order.comparator();
    return Integer.signum(
        comparator == null
            ? Arrays.compareUnsigned(a, b)
            : comparator.compare(a, 0, a.length, b, 0, b.length));
  }

  void assertRising(String... values) {
    for (int i = 1; i < values.length; i++) {
      assertThat(compare(bytes(values[i - 1]), bytes(values[i])))
          .as("value %d against the next", i - 1)
          .isNegative();
    }
  }

  private static Bytes[] raw(String... values) {
    return Arrays.stream(values).map(Encoded::utf8).toArray(Bytes[]::new);
  }
}
