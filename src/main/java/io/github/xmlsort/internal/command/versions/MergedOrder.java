package io.github.xmlsort.internal.command.versions;

import io.github.xmlsort.internal.command.versions.Alignment.Item;
import io.github.xmlsort.internal.command.versions.Alignment.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * Puts the rows of an {@link Alignment} in one order. One side leads: the one that has reordered,
 * or else ours. What only the other side has is then put after its predecessor there.
 *
 * <pre>
 * base  c b a      ours  a b c (sorted)      theirs  c x b a      result  a b c x
 * </pre>
 */
final class MergedOrder {
  /**
   * What a side has done to the order of what the base has. Of two, the later in this list leads.
   */
  private enum Reordering {
    NONE,
    COMMENTS,
    ELEMENTS
  }

  private final boolean oursLeads;
  private final boolean isReordered;
  private final List<Item> leading;
  private final Map<Row, Integer> places;

  /** What goes before each place in the leading side's list. */
  private final Map<Integer, List<Item>> inserted = new HashMap<>();

  private boolean hasConflict;

  MergedOrder(Alignment alignment) {
    Reordering ours = reordering(alignment.base, alignment.ours);
    Reordering theirs = reordering(alignment.base, alignment.theirs);
    this.oursLeads = ours.compareTo(theirs) >= 0;
    this.isReordered = ours == Reordering.ELEMENTS || theirs == Reordering.ELEMENTS;
    this.leading = oursLeads ? alignment.ours : alignment.theirs;
    this.places = placesOf(leading);
    boolean bothHaveReordered = ours == Reordering.ELEMENTS && theirs == Reordering.ELEMENTS;
    this.hasConflict =
        bothHaveReordered
            && !keepsOrder(alignment.ours, alignment.theirs, MergedOrder::placeMatters);
    insertAll(oursLeads ? alignment.theirs : alignment.ours);
  }

  /**
   * Tells whether there is no right order: both sides have reordered in different ways, or have
   * added at one place where the order may have a meaning.
   */
  boolean hasConflict() {
    return hasConflict;
  }

  /** If so, white space belongs to the places in the leading side, and not to the items. */
  boolean isReordered() {
    return isReordered;
  }

  /** Returns an item for each row that ours or theirs has. */
  List<Item> items() {
    List<Item> items = new ArrayList<>();
    for (int place = 0; place <= leading.size(); place++) {
      items.addAll(inserted.getOrDefault(place, List.of()));
      if (place < leading.size()) {
        items.add(leading.get(place));
      }
    }
    return items;
  }

  private void insertAll(List<Item> other) {
    List<Item> run = new ArrayList<>();
    int predecessor = -1;
    for (Item item : other) {
      Integer place = places.get(item.row);
      if (place == null) {
        run.add(item);
        continue;
      }
      // Comments right above an item stay above it, wherever the leading side has put that.
      int notes = run.size();
      while (notes > 0 && run.get(notes - 1).leads()) {
        notes--;
      }
      insertAfter(predecessor, run.subList(0, notes));
      insertAt(place, run.subList(notes, run.size()));
      run.clear();
      predecessor = place;
    }
    insertAfter(predecessor, run);
  }

  /** The run goes after the comments that trail its predecessor, and after what ours has added. */
  private void insertAfter(int predecessor, List<Item> run) {
    int trailing = 0;
    while (trailing < run.size() && run.get(trailing).trails()) {
      trailing++;
    }
    insertAt(predecessor + 1, run.subList(0, trailing));
    List<Item> rest = run.subList(trailing, run.size());
    int place = predecessor + 1;
    for (int at = place; !rest.isEmpty() && at < leading.size(); at++) {
      Item next = leading.get(at);
      boolean isOnlyHere = next.row.ours == null || next.row.theirs == null;
      if (!isOnlyHere && !next.trails()) {
        break;
      }
      hasConflict |= next.row.base == null && rest.stream().anyMatch(item -> areRivals(next, item));
      boolean isPassed =
          next.trails() ? at == place : oursLeads && next.row.base == null && !next.isComment();
      place = isPassed ? at + 1 : place;
    }
    inserted.computeIfAbsent(place, unused -> new ArrayList<>()).addAll(0, rest);
  }

  private void insertAt(int place, List<Item> items) {
    if (!items.isEmpty()) {
      inserted.computeIfAbsent(place, unused -> new ArrayList<>()).addAll(items);
    }
  }

  /** Two steps of one array are rivals. Two records, two groups or two different fields are not. */
  private static boolean areRivals(Item added, Item other) {
    Node one = added.node;
    Node two = other.node;
    if (other.row.base != null
        || !one.isElement()
        || !two.isElement()
        || one.identity != null
        || two.identity != null) {
      return false;
    }
    return one.keepsPlace
        || two.keepsPlace
        || (one.name.equals(two.name) && !(one.holdsRecords && two.holdsRecords));
  }

  private static Reordering reordering(List<Item> base, List<Item> side) {
    if (keepsOrder(base, side, item -> true)) {
      return Reordering.NONE;
    }
    return keepsOrder(base, side, item -> !item.isComment())
        ? Reordering.COMMENTS
        : Reordering.ELEMENTS;
  }

  private static boolean placeMatters(Item item) {
    return item.node.identity == null ? !item.isComment() : !item.node.identity.isSorted();
  }

  /** Tells whether the rows that both lists have, of those that count, come in the same order. */
  private static boolean keepsOrder(List<Item> first, List<Item> second, Predicate<Item> counts) {
    Map<Row, Integer> places = placesOf(first);
    int latest = -1;
    for (Item item : second) {
      Integer place = counts.test(item) ? places.get(item.row) : null;
      if (place != null && place < latest) {
        return false;
      }
      latest = place == null ? latest : place;
    }
    return true;
  }

  private static Map<Row, Integer> placesOf(List<Item> items) {
    Map<Row, Integer> places = new HashMap<>();
    items.forEach(item -> places.put(item.row, places.size()));
    return places;
  }
}
