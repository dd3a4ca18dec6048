package io.github.xmlsort.internal.command.cluster;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.command.cluster.EntryFile.Stretch;
import io.github.xmlsort.internal.command.cluster.ShuffleBlock.Receipt;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.Serializable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Plans the output on the driver. The slots of a list are filled in order, so from the counts alone
 * it can tell which stretches of the sorted work files go into the skeleton of each split.
 */
final class Layout {
  private final List<SortedList> lists = new ArrayList<>();
  private final Map<Integer, Receipt> receipts = new TreeMap<>();
  private final List<Part> parts = new ArrayList<>();
  private final long smallPiece;
  private List<String> openTags = List.of();
  private boolean hasDealt;
  private boolean changed;
  private boolean dropped;

  /** Throws the first error that a receipt has. */
  Layout(
      List<BucketSorter.Result> results, Buckets buckets, List<CompiledRule> rules, long splitSize)
      throws XmlSortException {
    this.smallPiece = splitSize / 2;
    TreeMap<Integer, BucketSorter.Sorted> sorted = new TreeMap<>();
    for (BucketSorter.Result result : results) {
      changed |= result.changed();
      result.buckets().forEach(bucket -> sorted.put(bucket.bucket(), bucket));
      result.receipts().forEach(receipt -> receipts.put(receipt.split(), receipt));
    }
    for (Receipt receipt : receipts.values()) {
      changed |= receipt.changed();
      dropped |= receipt.dropped();
      if (receipt.failure() != null) {
        throw receipt.failure();
      }
    }
    for (Buckets.OfList list : buckets.lists()) {
      Collection<BucketSorter.Sorted> own =
          sorted.subMap(list.first(), list.first() + list.count()).values();
      lists.add(new SortedList(List.copyOf(own), rules.get(list.rule()).rule().keep()));
    }
  }

  boolean changed() {
    return changed;
  }

  boolean dropped() {
    return dropped;
  }

  /**
   * Returns the output in order.
   *
   * @param own the splits of the host
   * @param added those of a merge's other inputs, whose slots follow the host's last
   */
  List<Part> parts(List<Split> own, List<Split> added) {
    int lastWithSlots = -1;
    for (Split split : own) {
      boolean hasSlots = split.shares().stream().anyMatch(share -> share.records() > 0);
      lastWithSlots = hasSlots && !added.isEmpty() ? split.index() : lastWithSlots;
    }
    for (Split split : own) {
      Receipt.Skeleton skeleton =
          requireNonNull(requireNonNull(receipts.get(split.index())).skeleton());
      List<String> atEnd = skeleton.toEnd().applyTo(openTags);
      if (split.index() != lastWithSlots) {
        add(new Piece(skeleton.file(), 0, skeleton.length(), deal(split)), atEnd);
        continue;
      }
      List<String> aroundList = skeleton.toSlots().applyTo(openTags);
      add(new Piece(skeleton.file(), 0, skeleton.slotsEnd(), deal(split)), aroundList);
      addSlotsOf(added, aroundList);
      add(new Piece(skeleton.file(), skeleton.slotsEnd(), skeleton.length(), List.of()), atEnd);
    }
    return parts;
  }

  /** Small inputs share a piece, since each piece must read and discard the start of a segment. */
  private void addSlotsOf(List<Split> added, List<String> aroundList) {
    long slots = 0;
    long bytes = 0;
    for (int i = 0; i < added.size(); i++) {
      Split.Share share = added.get(i).shares().get(0);
      slots += share.records();
      bytes += share.bytes();
      if (bytes > smallPiece || i == added.size() - 1) {
        add(new Piece(null, 0, 0, List.of(lists.get(share.list()).deal(slots))), aroundList);
        slots = 0;
        bytes = 0;
      }
    }
  }

  private List<List<Stretch>> deal(Split split) {
    List<List<Stretch>> fillings = new ArrayList<>();
    for (Split.Share share : split.shares()) {
      fillings.add(lists.get(share.list()).deal(share.records()));
    }
    return fillings;
  }

  /** A piece with next to nothing in it, as {@code -u} leaves them, joins the part before it. */
  private void add(Piece piece, List<String> after) {
    if (parts.isEmpty() || piece.hasSortedRecords() || piece.to() - piece.from() > smallPiece) {
      parts.add(
          new Part(parts.isEmpty(), hasDealt, new ArrayList<>(List.of(piece)), openTags, after));
    } else {
      Part last = parts.remove(parts.size() - 1);
      last.pieces().add(piece);
      parts.add(
          new Part(last.isFirst(), last.followsRecords(), last.pieces(), last.before(), after));
    }
    openTags = after;
    hasDealt |= piece.hasSortedRecords();
  }

  /**
   * Consecutive pieces of the output that one task writes. With {@code --parts} it is one file.
   *
   * @param followsRecords whether an earlier part has sorted records
   * @param before the start tags that are open where it starts; known only for {@code --parts}
   * @param after those that are open where it ends
   */
  record Part(
      boolean isFirst,
      boolean followsRecords,
      List<Piece> pieces,
      List<String> before,
      List<String> after)
      implements Serializable {}

  /**
   * A stretch of the output: the bytes {@code [from, to)} of a skeleton, with their slots filled.
   *
   * @param skeleton is null for the records that a merge adds after the host's last slot
   * @param fillings the records for each share of the split; slots beyond them are dropped
   */
  record Piece(@Nullable String skeleton, long from, long to, List<List<Stretch>> fillings)
      implements Serializable {
    boolean hasSortedRecords() {
      return fillings.stream().anyMatch(filling -> !filling.isEmpty());
    }
  }

  /**
   * The segments of the work files that hold one sorted spanning list, in order. It hands them out
   * to the splits, as many records to each as that split has slots.
   */
  private final class SortedList {
    private record Located(String file, BucketSorter.Segment segment) {}

    private final ArrayDeque<Located> segments = new ArrayDeque<>();

    /** How many records of the first segment have been dealt. */
    private long dealt;

    /**
     * Takes the list's buckets in order, and notes whether a record has gone to another bucket's
     * slots, or was dropped for another's.
     */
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
      dropped |= segments.stream().mapToLong(each -> each.segment().records()).sum() < received;
    }

    /** Returns the next so many records, or all that are left. */
    List<Stretch> deal(long slots) {
      List<Stretch> stretches = new ArrayList<>();
      Located previous = null;
      for (long wanted = slots; wanted > 0 && !segments.isEmpty(); ) {
        Located next = segments.getFirst();
        long count = Math.min(wanted, next.segment().records() - dealt);
        Stretch stretch = new Stretch(next.file(), next.segment().offset(), dealt, count);
        if (previous != null
            && previous.file().equals(next.file())
            && previous.segment().end() == next.segment().offset()) {
          Stretch last = stretches.remove(stretches.size() - 1);
          stretch = new Stretch(last.file(), last.offset(), last.skipped(), last.count() + count);
        }
        stretches.add(stretch);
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
}
