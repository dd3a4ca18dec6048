package io.github.xmlsort.internal.command.versions;

import io.github.xmlsort.internal.xml.Kind;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Lines up the children of three versions of one element. Each {@link Row} holds the versions of
 * one child. Records find each other by their identity. Other elements and comments have none, and
 * go by their content, by the records in them, or by what they stand next to.
 */
final class Alignment {
  /** If more candidates share a record, that record says nothing about which is meant. */
  private static final int MOST_CANDIDATES = 8;

  /** A child that is not white space, with the white space before it. */
  static final class Item {
    final Node node;
    final String space;
    @Nullable Item previous;
    @Nullable Item next;
    Row row = new Row();

    /** The identities of the nearest elements, by which a comment is recognised. */
    private String above = "";

    private String below = "";

    Item(Node node, String space) {
      this.node = node;
      this.space = space;
    }

    boolean isComment() {
      return node.kind == Kind.COMMENT;
    }

    /** It is a comment that starts on the line where the item before it ends. */
    boolean trails() {
      return isComment() && previous != null && space.indexOf('\n') < 0;
    }

    /** It is a comment on lines of its own, and no blank line parts it from the next item. */
    boolean leads() {
      return isComment()
          && !trails()
          && next != null
          && next.space.indexOf('\n') == next.space.lastIndexOf('\n');
    }
  }

  /** The versions of one child. A version is null if its side lacks the child. */
  static final class Row {
    @Nullable Item base;
    @Nullable Item ours;
    @Nullable Item theirs;
  }

  final List<Item> base;
  final List<Item> ours;
  final List<Item> theirs;

  Alignment(Sides<Node> parents) {
    this.base = parents.base() == null ? List.of() : itemsOf(parents.base());
    this.ours = itemsOf(parents.ours());
    this.theirs = itemsOf(parents.theirs());
    join(withBase(ours), ours);
    join(withBase(theirs), theirs);
    base.forEach(item -> item.row.base = item);
    join(addedByBoth(), theirs);
    ours.forEach(item -> item.row.ours = item);
    theirs.forEach(item -> item.row.theirs = item);
  }

  /** Returns the white space after the last item. */
  static String closingSpace(Node parent) {
    int start = parent.contentEnd;
    for (int i = parent.children.size() - 1;
        i >= 0 && parent.children.get(i).kind == Kind.SPACE;
        i--) {
      start = parent.children.get(i).start;
    }
    return parent.source.substring(start, parent.contentEnd);
  }

  private static void join(Pairing<Item> pairing, List<Item> side) {
    for (Item item : side) {
      Item partner = pairing.partnerOf(item);
      item.row = partner == null ? item.row : partner.row;
    }
  }

  private Pairing<Item> withBase(List<Item> side) {
    Pairing<Item> pairing = new Pairing<>(base, side);
    if (hasOneElement(base) && hasOneElement(side)) {
      // A later round would pair the same two, but only after a digest of all that is in them.
      pairing.pairBy(item -> isPlainElement(item) ? kindOf(item) : null);
    }
    pairing.pairBy(item -> item.isComment() ? null : item.node.bytes());
    pairing.pairBy(Alignment::identityOf);
    pairing.pairBy(item -> isPlainElement(item) ? item.node.digest() : null);
    pairBySharedRecords(pairing);
    pairSingles(pairing, base, side);
    pairSingles(pairing, pairing.loneLefts(), pairing.loneRights());
    pairing.pairBy(item -> item.isComment() ? item.node.value + '\0' + item.below : null);
    pairing.pairBy(item -> item.isComment() ? item.node.value + '\0' + item.above : null);
    pairing.pairBy(item -> item.isComment() ? item.node.value : null);
    // What is left has been reworded, if it stands by the same element.
    pairing.pairBy(
        item -> item.isComment() ? (item.trails() ? "<" + item.above : ">" + item.below) : null);
    return pairing;
  }

  private static boolean hasOneElement(List<Item> items) {
    return items.stream().filter(item -> item.node.isElement()).count() == 1;
  }

  private static boolean isPlainElement(Item item) {
    return item.node.isElement() && item.node.identity == null;
  }

  private Pairing<Item> addedByBoth() {
    List<Item> ourNew = ours.stream().filter(item -> item.row.base == null).toList();
    List<Item> theirNew = theirs.stream().filter(item -> item.row.base == null).toList();
    Pairing<Item> pairing = new Pairing<>(ourNew, theirNew);
    pairing.pairBy(Alignment::identityOf);
    pairing.pairBy(item -> item.node.identity == null ? item.node.digest() + item.below : null);
    pairing.pairBy(item -> item.node.identity == null ? item.node.digest() + item.above : null);
    pairing.pairBy(
        item -> item.node.holdsRecords && !item.node.keepsPlace ? item.node.digest() : null);
    pairSingles(pairing, ours, theirs);
    return pairing;
  }

  /** Pairs what is no record or comment, and is the only one of its kind in both of these lists. */
  private static void pairSingles(Pairing<Item> pairing, List<Item> left, List<Item> right) {
    if (pairing.loneLefts().isEmpty() || pairing.loneRights().isEmpty()) {
      return;
    }
    Map<String, Long> lefts =
        left.stream().collect(Collectors.groupingBy(Alignment::kindOf, Collectors.counting()));
    Map<String, Long> rights =
        right.stream().collect(Collectors.groupingBy(Alignment::kindOf, Collectors.counting()));
    pairing.pairBy(
        item -> {
          String kind = kindOf(item);
          boolean isSingle =
              lefts.getOrDefault(kind, 0L) == 1 && rights.getOrDefault(kind, 0L) == 1;
          return isSingle && item.node.identity == null && !item.isComment() ? kind : null;
        });
  }

  /** A group's attributes, such as a Condition, say which group it is. Those of the root do not. */
  private static String kindOf(Item item) {
    boolean isGroup = item.node.holdsRecords && !item.node.isRoot;
    return item.node.name + (isGroup ? item.node.attributes.toString() : "");
  }

  /**
   * MSBuild's groups have no names, so a group is the one with which it shares the most records.
   */
  private static void pairBySharedRecords(Pairing<Item> pairing) {
    Map<String, List<Item>> holders = new HashMap<>();
    for (Item left : pairing.loneLefts()) {
      marksOf(left)
          .forEach(mark -> holders.computeIfAbsent(mark, unused -> new ArrayList<>()).add(left));
    }
    record Match(Item left, Item right, int shared) {}
    List<Match> matches = new ArrayList<>();
    for (Item right : pairing.loneRights()) {
      Map<Item, Integer> shared = new LinkedHashMap<>();
      for (String mark : marksOf(right)) {
        List<Item> lefts = holders.getOrDefault(mark, List.of());
        if (lefts.size() <= MOST_CANDIDATES) {
          lefts.forEach(left -> shared.merge(left, 1, Integer::sum));
        }
      }
      shared.forEach((left, count) -> matches.add(new Match(left, right, count)));
    }
    matches.sort(Comparator.comparingInt(Match::shared).reversed());
    for (Match match : matches) {
      if (pairing.partnerOf(match.left()) == null && pairing.partnerOf(match.right()) == null) {
        pairing.pair(match.left(), match.right());
      }
    }
  }

  /** All dictionaries of an array have the same keys, so there only whole entries count. */
  private static Set<String> marksOf(Item item) {
    Set<String> marks = new LinkedHashSet<>();
    for (Node child : item.node.identity == null ? item.node.elements() : List.<Node>of()) {
      marks.add(item.node.name + child.digest());
      if (child.identity != null && !item.node.keepsPlace) {
        marks.add(item.node.name + child.identity.id());
      }
    }
    return marks;
  }

  private static @Nullable String identityOf(Item item) {
    return item.node.identity == null ? null : item.node.identity.id();
  }

  private static List<Item> itemsOf(Node parent) {
    List<Item> items = new ArrayList<>();
    Item latest = null;
    for (Node child : parent.children) {
      if (child.kind != Kind.SPACE) {
        int spaceStart = latest == null ? parent.contentStart : latest.node.end;
        Item item = new Item(child, parent.source.substring(spaceStart, child.start));
        if (latest != null) {
          item.previous = latest;
          item.above = latest.isComment() ? latest.above : latest.node.label();
          latest.next = item;
        }
        items.add(item);
        latest = item;
      }
    }
    for (Item item = latest; item != null && item.previous != null; item = item.previous) {
      item.previous.below = item.isComment() ? item.below : item.node.label();
    }
    return items;
  }
}
