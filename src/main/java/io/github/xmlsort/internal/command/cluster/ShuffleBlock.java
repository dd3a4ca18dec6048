package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.command.cluster.SkeletonWriter.OpenTags;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.report.XmlSortException;
import java.io.Serializable;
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

  /**
   * The result of a {@link Distributor}, apart from the records that it has sent to the shuffle.
   *
   * @param skeleton is null in a merge for all inputs but the host
   * @param changed whether a list or a tag in the split has changed
   * @param dropped whether a record was dropped there
   * @param failure a record that cannot be merged, if there is one
   */
  record Receipt(
      int split,
      @Nullable Skeleton skeleton,
      boolean changed,
      boolean dropped,
      @Nullable XmlSortException failure)
      implements Serializable {

    /**
     * The work file that a {@link SkeletonWriter} has written.
     *
     * @param slotsEnd where its last row of slots ends
     * @param toSlots the open tags from its start to its first slot
     * @param toEnd the open tags from its start to its end
     */
    record Skeleton(
        String file, long length, long slotsEnd, OpenTags.Change toSlots, OpenTags.Change toEnd)
        implements Serializable {}
  }
}
