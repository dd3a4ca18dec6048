package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.RankTable.ComparedRanks;
import io.github.xmlsort.internal.key.RankTable.HashedRanks;
import io.github.xmlsort.internal.sort.KeyComparator;
import io.github.xmlsort.report.Message;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The order in which one rule's keys first occur in a reference file, for {@code --like}. A {@link
 * Ranker} replaces each key that the file has by its rank, and prefixes any other with a byte above
 * all ranks. Sorting, checking, merging and dropping repeats then work on those bytes, and need not
 * know of the file.
 *
 * <p>It is filled on one thread while the reference file is read. Once {@linkplain #finish
 * finished} it is immutable.
 */
public record ReferenceOrder(
    String fileName, RankTable table, boolean learns, List<Message> warnings) {
  private static final int RANK_BYTES = 6;
  private static final byte LACKED = (byte) 0xFF;

  /** Returns an order without keys, which takes in each that it is asked to rank. */
  public static ReferenceOrder learning(String fileName, @Nullable KeyComparator keys) {
    RankTable table = keys == null ? new HashedRanks() : new ComparedRanks(keys);
    return new ReferenceOrder(fileName, table, true, List.of());
  }

  /** Returns what has been learned, with what every run that uses it is to be warned of. */
  public ReferenceOrder finish(List<Message> found) {
    return new ReferenceOrder(fileName, table, false, List.copyOf(found));
  }

  /** Returns how much of the heap its keys take. */
  public long bytes() {
    return table.bytes();
  }

  public Ranker newRanker() {
    return new Ranker();
  }

  /** Tells whether a key from a ranker is one that the file lacks. */
  public static boolean isLacked(Bytes ranked) {
    return ranked.array()[0] == LACKED;
  }

  /** Returns what compares keys from a ranker, given what compared them before. */
  public static KeyComparator comparing(KeyComparator keys) {
    return (a, aOffset, aLength, b, bOffset, bLength) ->
        a[aOffset] == LACKED && b[bOffset] == LACKED
            ? keys.compare(a, aOffset + 1, aLength - 1, b, bOffset + 1, bLength - 1)
            : Arrays.compareUnsigned(a, aOffset, aOffset + aLength, b, bOffset, bOffset + bLength);
  }

  /** Rewrites the keys of one document. For one thread. */
  public final class Ranker {
    private final RankTable.View view = table.newView();
    private long count;

    private Ranker() {}

    /**
     * Rewrites a key in place.
     *
     * @param ordinal the record's number in document order, or 0 if keys come in that order anyway
     */
    public void rank(Bytes key, long ordinal) {
      long rank = learns ? view.add(key, ordinal == 0 ? ++count : ordinal) : view.rankOf(key);
      if (rank == RankTable.ABSENT) {
        byte[] array = key.reserve(1);
        System.arraycopy(array, 0, array, 1, key.length());
        array[0] = LACKED;
        key.setLength(key.length() + 1);
        return;
      }
      key.clear();
      Sortable.writeFixed(rank, RANK_BYTES, key);
    }
  }
}
