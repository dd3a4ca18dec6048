package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/**
 * A sorted table for keys with a caller's comparator, which may call different bytes equal and so
 * rules out hashing. A row is a rank and then the key. The rows are in short sorted blocks, which
 * take half the room of a tree.
 */
final class ComparedRanks implements RankTable, RankTable.View {
  private static final int MAX_ROWS_PER_BLOCK = 512;

  /** An array's header and padding, and the reference to it. */
  private static final int ROW_OVERHEAD = 28;

  private final Comparator<byte[]> byKey;
  private final List<List<byte[]>> blocks = new ArrayList<>();
  private long bytes;

  ComparedRanks(KeyComparator keys) {
    int rank = Long.BYTES;
    byKey = (a, b) -> keys.compare(a, rank, a.length - rank, b, rank, b.length - rank);
    blocks.add(new ArrayList<>());
  }

  @Override
  public View newView() {
    return this;
  }

  @Override
  public long bytes() {
    return bytes;
  }

  @Override
  public long rankOf(Bytes key) {
    byte[] row = row(key, ABSENT);
    List<byte[]> block = blocks.get(blockFor(row));
    int at = Collections.binarySearch(block, row, byKey);
    return at < 0 ? ABSENT : rankIn(block.get(at));
  }

  @Override
  public long add(Bytes key, long rank) {
    byte[] row = row(key, rank);
    int index = blockFor(row);
    List<byte[]> block = blocks.get(index);
    int at = Collections.binarySearch(block, row, byKey);
    if (at >= 0) {
      long lowest = Math.min(rank, rankIn(block.get(at)));
      ByteBuffer.wrap(block.get(at)).putLong(lowest);
      return lowest;
    }
    block.add(-at - 1, row);
    bytes += row.length + ROW_OVERHEAD;
    if (block.size() > MAX_ROWS_PER_BLOCK) {
      int half = block.size() / 2;
      blocks.set(index, new ArrayList<>(block.subList(0, half)));
      blocks.add(index + 1, new ArrayList<>(block.subList(half, block.size())));
    }
    return rank;
  }

  /** Returns the last block that does not start after the row, or else the first. */
  private int blockFor(byte[] row) {
    int low = 0;
    int high = blocks.size() - 1;
    while (low < high) {
      int middle = (low + high + 1) >>> 1;
      if (byKey.compare(blocks.get(middle).get(0), row) <= 0) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    return low;
  }

  private static byte[] row(Bytes key, long rank) {
    ByteBuffer row = ByteBuffer.allocate(Long.BYTES + key.length());
    return row.putLong(rank).put(key.array(), 0, key.length()).array();
  }

  private static long rankIn(byte[] row) {
    return ByteBuffer.wrap(row).getLong();
  }
}
