package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.sort.KeyComparator;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A record's key, and its number in its list. The number parts equal keys, so that a very common
 * key can be divided among tasks, and keeps them in the order of the input.
 */
@SuppressWarnings("ArrayRecordComponent") // compared only by the methods here
record KeySample(byte[] key, long ordinal) implements Serializable {
  /** Compares it with a record. {@code order} is null for unsigned byte order. */
  int compareTo(byte[] other, int length, long otherOrdinal, @Nullable KeyComparator order) {
    int sign = compareKey(other, 0, length, order);
    return sign != 0 ? sign : Long.compare(ordinal, otherOrdinal);
  }

  int compareKey(byte[] other, int offset, int length, @Nullable KeyComparator order) {
    return order == null
        ? Arrays.compareUnsigned(key, 0, key.length, other, offset, offset + length)
        : order.compare(key, 0, key.length, other, offset, length);
  }
}
