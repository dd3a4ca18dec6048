package io.github.xmlsort.internal.spark;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Works out, on the driver, which records go into the slots of which split. */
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
    return changed || lists.stream().anyMatch(SortedList::changed);
  }

  boolean dropped() {
    return dropped || lists.stream().anyMatch(SortedList::dropped);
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

  /** Small inputs share a piece, since each piece reads a part of a segment in vain. */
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

  private List<List<EntryFile.Stretch>> deal(Split split) {
    List<List<EntryFile.Stretch>> fillings = new ArrayList<>();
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
}
