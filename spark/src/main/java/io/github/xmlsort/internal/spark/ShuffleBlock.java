package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.Bytes;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * What goes through the shuffle: many records of one bucket from one split, in the order of the
 * input. Its header has the bucket and the number of the first record, so that blocks sort by their
 * headers. A task that feeds a shuffle can return nothing, so its {@link Receipt} goes as a block.
 */
final class ShuffleBlock {
  static final int HEADER = Integer.BYTES + Long.BYTES;

  private static final int RECEIPT = -1;

  private ShuffleBlock() {}

  static byte[] of(int bucket, long firstOrdinal, Bytes entries) {
    return ByteBuffer.allocate(HEADER + entries.length())
        .putInt(bucket)
        .putLong(firstOrdinal)
        .put(entries.array(), 0, entries.length())
        .array();
  }

  static byte[] of(Receipt receipt) {
    byte[] packed = Wire.pack(receipt);
    return ByteBuffer.allocate(Integer.BYTES + packed.length).putInt(RECEIPT).put(packed).array();
  }

  /** Returns null for a block of records. */
  static @Nullable Receipt receiptIn(byte[] block) {
    return bucket(block, 0) == RECEIPT ? Wire.unpack(block, Integer.BYTES) : null;
  }

  static int bucket(byte[] array, int header) {
    return ByteBuffer.wrap(array).getInt(header);
  }

  static long firstOrdinal(byte[] array, int header) {
    return ByteBuffer.wrap(array).getLong(header + Integer.BYTES);
  }
}
