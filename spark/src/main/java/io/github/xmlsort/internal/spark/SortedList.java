package io.github.xmlsort.internal.spark;

import io.github.xmlsort.rule.Rule;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Where the sorted records of one spanning list are. It deals them out to the slots in order. */
final class SortedList {
  private record Located(String file, BucketSorter.Segment segment) {}

  private final ArrayDeque<Located> segments = new ArrayDeque<>();
  private boolean changed;
  private final boolean dropped;

  /** How many records of the first segment have been dealt. */
  private long dealt;

  /** Takes the list's buckets in order. */
  SortedList(List<BucketSorter.Sorted> buckets, Rule.Keep keep) {
    List<Located> all = new ArrayList<>();
    Map<Integer, Located> keepers = new HashMap<>();
    long received = 0;
    for (BucketSorter.Sorted bucket : buckets) {
      changed |= bucket.firstOrdinal() != received;
      received += bucket.received();
      for (BucketSorter.Segment segment : bucket.segments()) {
        Located located = new Located(bucket.file(), segment);
        all.add(located);
        keepers.merge(
            segment.tie(), located, (first, last) -> keep == Rule.Keep.LAST ? last : first);
      }
    }
    for (Located each : all) {
      int tie = each.segment().tie();
      if (tie == BucketSorter.NO_TIE || each.equals(keepers.get(tie))) {
        segments.add(each);
      } else {
        changed = true;
      }
    }
    dropped = segments.stream().mapToLong(each -> each.segment().records()).sum() < received;
  }

  boolean dropped() {
    return dropped;
  }

  /** Tells whether a record has gone to another bucket's slots, or was dropped for another's. */
  boolean changed() {
    return changed;
  }

  /** Returns the next so many records, or all that are left. */
  List<EntryFile.Stretch> deal(long slots) {
    List<EntryFile.Stretch> stretches = new ArrayList<>();
    Located previous = null;
    for (long wanted = slots; wanted > 0 && !segments.isEmpty(); ) {
      Located next = segments.getFirst();
      long count = Math.min(wanted, next.segment().records() - dealt);
      if (previous != null
          && previous.file().equals(next.file())
          && previous.segment().end() == next.segment().offset()) {
        EntryFile.Stretch last = stretches.remove(stretches.size() - 1);
        stretches.add(
            new EntryFile.Stretch(
                last.file(), last.offset(), last.skipped(), last.count() + count));
      } else {
        stretches.add(new EntryFile.Stretch(next.file(), next.segment().offset(), dealt, count));
      }
      wanted -= count;
      dealt += count;
      if (dealt == next.segment().records()) {
        previous = segments.removeFirst();
        dealt = 0;
      }
    }
    return stretches;
  }
}
