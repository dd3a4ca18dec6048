package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.command.cluster.ScanTask.Scan;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.ReferenceOrder;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Divides the spanning lists among the tasks that sort. A <i>bucket</i> has the records of one list
 * that lie between two splitters. A long list has many buckets, and a task takes one of those or
 * several short lists.
 *
 * @param partitions the task of each bucket
 */
record Buckets(List<OfList> lists, List<Integer> partitions) implements Serializable {
  /** The shuffle has a block for each pair of a split and a partition, so these must stay few. */
  private static final int USUAL_MOST_PARTITIONS = 2_000;

  /** With so many, a bucket is rarely a third larger than the average. */
  private static final int SAMPLES_PER_BUCKET = 100;

  /** The buckets of one list, which are numbered from {@code first}. */
  record OfList(int rule, int first, List<KeySample> splitters) implements Serializable {
    int count() {
      return splitters.size() + 1;
    }

    /** Returns which of its buckets a record goes to. */
    int find(Bytes key, long ordinal, @Nullable KeyComparator order) {
      int low = 0;
      for (int high = splitters.size(); low < high; ) {
        int middle = (low + high) >>> 1;
        if (splitters.get(middle).compareTo(key.array(), key.length(), ordinal, order) <= 0) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      return low;
    }
  }

  /** Returns how many bytes of records one task is to sort, given the size of all inputs. */
  static long size(long bytes, long splitSize, int parallelism) {
    return Math.max(splitSize, bytes / Math.max(USUAL_MOST_PARTITIONS, parallelism) + 1);
  }

  /** Returns how many bytes of records one sample stands for. */
  static long stride(long size) {
    return Math.max(1, size / SAMPLES_PER_BUCKET);
  }

  static Buckets of(List<SpanningList> spanning, long size, List<CompiledRule> rules) {
    List<OfList> lists = new ArrayList<>();
    List<Integer> partitions = new ArrayList<>();
    int partition = 0;
    long load = 0;
    for (SpanningList list : spanning) {
      List<KeySample> splitters =
          list.splitters((int) (list.bytes / size), orderOf(rules.get(list.rule)));
      OfList buckets = new OfList(list.rule, partitions.size(), splitters);
      lists.add(buckets);
      long each = list.bytes / buckets.count();
      for (int i = 0; i < buckets.count(); i++) {
        if (load > 0 && load + each > size) {
          partition++;
          load = 0;
        }
        load += each;
        partitions.add(partition);
      }
    }
    return new Buckets(lists, partitions);
  }

  int partitionCount() {
    return partitions.isEmpty() ? 1 : partitions.get(partitions.size() - 1) + 1;
  }

  OfList listOf(int bucket) {
    OfList wanted = new OfList(0, bucket, List.of());
    int at = Collections.binarySearch(lists, wanted, Comparator.comparingInt(OfList::first));
    return lists.get(at >= 0 ? at : -at - 2);
  }

  /** The driver does not read a rule's reference file, but must compare the ranks in its order. */
  private static @Nullable KeyComparator orderOf(CompiledRule rule) {
    KeyComparator plain = rule.order().comparator();
    return plain == null || rule.rule().like() == null ? plain : ReferenceOrder.comparing(plain);
  }

  /**
   * A record's key, and its ordinal: its position in its list. The ordinal breaks ties, so that the
   * records of one very common key can be divided among tasks and still keep the order of the
   * input.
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

  /**
   * A list whose records lie in more than one split, such as the pages of a dump. Its records are
   * sorted through the shuffle, whereas a list within one split is sorted by that split's task.
   */
  static final class SpanningList {
    final int rule;
    private final List<KeySample> samples = new ArrayList<>();
    private long records;
    long bytes;

    private SpanningList(int rule) {
      this.rule = rule;
    }

    /**
     * Joins the parts of lists across the boundaries. In a merge, all parts are of one list.
     *
     * @param lists is given the lists that the splits refer to
     */
    static List<Split> join(List<Chain> chains, boolean merges, List<SpanningList> lists) {
      List<Split> splits = new ArrayList<>();
      // Those of one rule are in parents of different depths, and are opened outermost first.
      List<Integer> open = new ArrayList<>();
      for (int file = 0; file < chains.size(); file++) {
        for (Chain.Link link : chains.get(file).links()) {
          Scan scan = link.scan();
          List<Integer> stillOpen = new ArrayList<>();
          List<Split.Share> shares = new ArrayList<>();
          for (Scan.ListCount part : scan.lists()) {
            int list =
                merges ? 0 : part.wasOpen() ? takeFirst(open, part.rule(), lists) : lists.size();
            if (list == lists.size()) {
              lists.add(new SpanningList(part.rule()));
            }
            shares.add(
                new Split.Share(
                    part.number(), list, lists.get(list).records, part.records(), part.bytes()));
            lists.get(list).add(part);
            if (part.staysOpen()) {
              stillOpen.add(list);
            }
          }
          open = stillOpen;
          splits.add(
              new Split(splits.size(), file, scan.start(), scan.end(), link.place(), shares));
        }
      }
      return splits;
    }

    /** Returns at most {@code count} samples, in order, which divide the list into even parts. */
    List<KeySample> splitters(int count, @Nullable KeyComparator order) {
      samples.sort((a, b) -> a.compareTo(b.key(), b.key().length, b.ordinal(), order));
      int parts = Math.min(count, samples.size()) + 1;
      List<KeySample> splitters = new ArrayList<>();
      for (long part = 1; part < parts; part++) {
        splitters.add(samples.get((int) (part * samples.size() / parts)));
      }
      return splitters;
    }

    private void add(Scan.ListCount part) {
      for (KeySample sample : part.samples()) {
        samples.add(new KeySample(sample.key(), records + sample.ordinal()));
      }
      records += part.records();
      bytes += part.bytes();
    }

    private static int takeFirst(List<Integer> open, int rule, List<SpanningList> lists) {
      int at = 0;
      while (lists.get(open.get(at)).rule != rule) {
        at++;
      }
      return open.remove(at);
    }
  }
}
