package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.ReferenceOrder;
import io.github.xmlsort.internal.sort.KeyComparator;
import java.io.Serializable;
import java.util.ArrayList;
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

  /** Returns how many bytes of records a task is to sort, if there are so many in all. */
  static long size(long bytes, long splitSize, int slots) {
    return Math.max(splitSize, bytes / Math.max(USUAL_MOST_PARTITIONS, slots) + 1);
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
          list.splitters((int) (list.bytes() / size), orderOf(rules.get(list.rule())));
      OfList buckets = new OfList(list.rule(), partitions.size(), splitters);
      lists.add(buckets);
      long each = list.bytes() / buckets.count();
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

  /** The driver does not read the file that a rule is like, but must compare its ranks. */
  private static @Nullable KeyComparator orderOf(CompiledRule rule) {
    KeyComparator plain = rule.order().comparator();
    return plain == null || rule.rule().like() == null ? plain : ReferenceOrder.comparing(plain);
  }
}
