package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Digests;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.nio.ByteBuffer;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Maps each key of a reference file to its rank, which is the place of its first occurrence. One
 * thread fills the table; after that any number may read it.
 */
interface RankTable {
  /** The rank of a key that is not in the table. It is higher than any other. */
  long ABSENT = Long.MAX_VALUE;

  /** One thread's access to the table. */
  interface View {
    long rankOf(Bytes key);

    /** Gives the key this rank unless it has a lower one, and returns the one that it has then. */
    long add(Bytes key, long rank);
  }

  View newView();

  /** Returns how much of the heap it takes. */
  long bytes();

  /**
   * A sorted table, for keys with a caller's comparator. Such a comparator may call different bytes
   * equal, which rules out hashing. Each row is a rank followed by the key. The rows are kept in
   * short sorted blocks, which take half the memory of a tree.
   */
  final class ComparedRanks implements RankTable, RankTable.View {
    private static final int MAX_ROWS_PER_BLOCK = 512;

    /** An array's header and padding, and the reference to it. */
    private static final int ROW_OVERHEAD = 28;

    private final Comparator<byte[]> byKey;
    private final Comparator<List<byte[]>> byFirstRow;
    private final List<List<byte[]>> blocks = new ArrayList<>();
    private long bytes;

    ComparedRanks(KeyComparator keys) {
      int rank = Long.BYTES;
      byKey = (a, b) -> keys.compare(a, rank, a.length - rank, b, rank, b.length - rank);
      byFirstRow = Comparator.comparing(block -> block.get(0), byKey);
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
      int at = Collections.binarySearch(blocks.subList(1, blocks.size()), List.of(row), byFirstRow);
      return Math.abs(at + 1); // the match, or else the block before the insertion point
    }

    private static byte[] row(Bytes key, long rank) {
      ByteBuffer row = ByteBuffer.allocate(Long.BYTES + key.length());
      return row.putLong(rank).put(key.array(), 0, key.length()).array();
    }

    private static long rankIn(byte[] row) {
      return ByteBuffer.wrap(row).getLong();
    }
  }

  /**
   * A hash table for keys that tie only if their bytes are equal. Every key takes the same room,
   * since it is held as a fingerprint of two longs: a short key itself with its length, and a
   * longer one as 120 bits of its SHA-256.
   */
  final class HashedRanks implements RankTable {
    private static final int LONGEST_PLAIN_KEY = 2 * Long.BYTES - 1;

    // A row of a page.
    private static final int HIGH = 0;
    private static final int LOW = 1;
    private static final int RANK = 2;
    private static final int ROW = 3;

    /** A row, and its share of an index that is at least three eighths full. */
    private static final int BYTES_PER_KEY = ROW * Long.BYTES + 3 * Integer.BYTES;

    private static final int ROWS_PER_PAGE = 512;
    private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

    /** Pages let the table grow without being copied. */
    private final List<long[]> pages = new ArrayList<>();

    /** Open addressing. A slot holds a row's number plus one, or 0 if it is free. */
    private int[] index = new int[64];

    private int rows;

    @Override
    public View newView() {
      return new Fingerprints();
    }

    @Override
    public long bytes() {
      return (long) rows * BYTES_PER_KEY;
    }

    /** Returns the slot that has this fingerprint, or else the free one that it would get. */
    private int slotOf(long high, long low) {
      long hash = high * GOLDEN_RATIO;
      hash = (hash ^ (hash >>> Integer.SIZE) ^ low) * GOLDEN_RATIO;
      hash = (hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO;
      int mask = index.length - 1;
      for (int slot = (int) (hash >>> Integer.SIZE) & mask; ; slot = (slot + 1) & mask) {
        int row = index[slot] - 1;
        if (row < 0 || (get(row, HIGH) == high && get(row, LOW) == low)) {
          return slot;
        }
      }
    }

    private void append(int slot, long high, long low, long rank) {
      if (rows % ROWS_PER_PAGE == 0) {
        pages.add(new long[ROWS_PER_PAGE * ROW]);
      }
      set(rows, HIGH, high);
      set(rows, LOW, low);
      set(rows, RANK, rank);
      index[slot] = ++rows;
      if (rows > index.length / 4 * 3) {
        index = new int[2 * index.length];
        for (int row = 0; row < rows; row++) {
          index[slotOf(get(row, HIGH), get(row, LOW))] = row + 1;
        }
      }
    }

    private long get(int row, int field) {
      return pages.get(row / ROWS_PER_PAGE)[row % ROWS_PER_PAGE * ROW + field];
    }

    private void set(int row, int field, long value) {
      pages.get(row / ROWS_PER_PAGE)[row % ROWS_PER_PAGE * ROW + field] = value;
    }

    private final class Fingerprints implements View {
      private final ByteBuffer fingerprint = ByteBuffer.allocate(2 * Long.BYTES);
      private @Nullable MessageDigest sha;

      @Override
      public long rankOf(Bytes key) {
        int row = index[find(key)] - 1;
        return row < 0 ? ABSENT : get(row, RANK);
      }

      @Override
      public long add(Bytes key, long rank) {
        int slot = find(key);
        int row = index[slot] - 1;
        if (row < 0) {
          append(slot, fingerprint.getLong(0), fingerprint.getLong(Long.BYTES), rank);
          return rank;
        }
        set(row, RANK, Math.min(rank, get(row, RANK)));
        return get(row, RANK);
      }

      private int find(Bytes key) {
        fingerprint.putLong(0, 0).putLong(Long.BYTES, 0);
        if (key.length() <= LONGEST_PLAIN_KEY) {
          fingerprint.put(0, key.array(), 0, key.length());
        } else {
          fingerprint.put(0, digest(key), 0, LONGEST_PLAIN_KEY);
        }
        fingerprint.put(LONGEST_PLAIN_KEY, (byte) Math.min(key.length(), LONGEST_PLAIN_KEY + 1));
        return slotOf(fingerprint.getLong(0), fingerprint.getLong(Long.BYTES));
      }

      private byte[] digest(Bytes key) {
        if (sha == null) {
          sha = Digests.newSha();
        }
        sha.update(key.array(), 0, key.length());
        return sha.digest();
      }
    }
  }
}
