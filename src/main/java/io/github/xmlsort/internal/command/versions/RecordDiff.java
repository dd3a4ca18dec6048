package io.github.xmlsort.internal.command.versions;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.report.Change;
import io.github.xmlsort.report.Change.Field;
import io.github.xmlsort.report.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says how two versions of a record differ: in which fields, and in which of the records inside it.
 * Whether they differ at all is decided by {@link Node#digest} alone. If no field explains a
 * difference, the whole element is shown, so none can be hidden.
 */
final class RecordDiff {
  static final String POSITION = "position()";

  /** Attributes that often tell namesakes apart, as in {@code <tag k="name" v="Oslo"/>}. */
  private static final List<String> NAMING_ATTRIBUTES =
      List.of("id", "k", "key", "name", "quantity", "type");

  private final Function<Node, Place> oldPlaces;
  private final Function<Node, Place> newPlaces;
  private final List<Change> changes = new ArrayList<>();
  private final ArrayDeque<String> around = new ArrayDeque<>();

  private RecordDiff(Function<Node, Place> oldPlaces, Function<Node, Place> newPlaces) {
    this.oldPlaces = oldPlaces;
    this.newPlaces = newPlaces;
  }

  /** Returns the changes, that of the record itself first. A version is null if it is lacking. */
  static List<Change> of(
      @Nullable Node old,
      Function<Node, Place> oldPlaces,
      @Nullable Node now,
      Function<Node, Place> newPlaces) {
    RecordDiff diff = new RecordDiff(oldPlaces, newPlaces);
    diff.compareRecords(old, now, List.of());
    return diff.changes;
  }

  /**
   * Returns the fewest indexes whose values must move to put all in rising order. The others are a
   * longest increasing subsequence: of 4 1 2 3, only the 4 has moved.
   */
  static BitSet moved(long[] values, int count) {
    int[] tails = new int[count];
    int[] previous = new int[count];
    int length = 0;
    for (int i = 0; i < count; i++) {
      int low = 0;
      for (int high = length; low < high; ) {
        int middle = (low + high) >>> 1;
        if (values[tails[middle]] < values[i]) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      previous[i] = low == 0 ? -1 : tails[low - 1];
      tails[low] = i;
      length = Math.max(length, low + 1);
    }
    BitSet moved = new BitSet();
    moved.set(0, count);
    for (int i = length == 0 ? -1 : tails[length - 1]; i >= 0; i = previous[i]) {
      moved.clear(i);
    }
    return moved;
  }

  private Change change(
      Change.Kind kind, Node record, @Nullable Place old, @Nullable Place now, List<Field> fields) {
    return new Change(
        kind, record.localName(), record.key(), String.join(" > ", around), old, now, fields);
  }

  private void compareRecords(@Nullable Node old, @Nullable Node now, List<Field> position) {
    if (old == null) {
      changes.add(
          change(Change.Kind.ADDED, requireNonNull(now), null, newPlaces.apply(now), List.of()));
    } else if (now == null) {
      changes.add(change(Change.Kind.REMOVED, old, oldPlaces.apply(old), null, List.of()));
    } else {
      int first = changes.size();
      List<Field> fields = new ArrayList<>(position);
      around.addLast(Quoting.record(now.localName(), now.key()));
      compareElements(".", old, now, fields);
      around.removeLast();
      if (!fields.isEmpty()) {
        changes.add(
            first,
            change(Change.Kind.CHANGED, now, oldPlaces.apply(old), newPlaces.apply(now), fields));
      }
    }
  }

  private void compareElements(String path, Node old, Node now, List<Field> fields) {
    if (old.saysTheSameAs(now)) {
      return;
    }
    int found = changes.size() + fields.size();
    addIfUnequal(path + "/name()", spelled(old.name), spelled(now.name), fields);
    compareAttributes(path, old, now, fields);
    if (!old.hasElements && !now.hasElements) {
      addIfUnequal(path, old.ownText(), now.ownText(), fields);
      addIfUnequal(path + "/comment()", comments(old), comments(now), fields);
    } else if (old.holdsText || now.holdsText) {
      compareSentences(path, old, now, fields);
    } else {
      compareChildren(path, old, now, fields);
      addIfUnequal(path + "/comment()", comments(old), comments(now), fields);
    }
    if (changes.size() + fields.size() == found) {
      fields.add(new Field(path, TreeReader.oneLine(old), TreeReader.oneLine(now)));
    }
  }

  private static void compareAttributes(String path, Node old, Node now, List<Field> fields) {
    Set<String> names = new TreeSet<>(old.attributes.keySet());
    names.addAll(now.attributes.keySet());
    for (String name : names) {
      addIfUnequal(
          path + "/@" + Node.localPart(name),
          old.attributes.get(name),
          now.attributes.get(name),
          fields);
    }
  }

  /** Markup within a sentence is shown with the sentence, as it is written. */
  private static void compareSentences(String path, Node old, Node now, List<Field> fields) {
    if (!digests(old.children).equals(digests(now.children))) {
      addIfUnequal(path, content(old), content(now), fields);
    }
  }

  private void compareChildren(String path, Node old, Node now, List<Field> fields) {
    Map<String, List<Node>> oldFields = byName(old);
    Map<String, List<Node>> newFields = byName(now);
    Set<String> names = new LinkedHashSet<>(newFields.keySet());
    names.addAll(oldFields.keySet());
    for (String name : names) {
      compareNamesakes(
          path + "/" + Node.localPart(name),
          oldFields.getOrDefault(name, List.of()),
          newFields.getOrDefault(name, List.of()),
          fields);
    }
    compareInnerRecords(records(old), records(now));
  }

  private void compareInnerRecords(List<Node> olds, List<Node> news) {
    Pairing<Node> pairing = new Pairing<>(olds, news);
    pairing.pairBy(node -> idOf(node) + node.digest()).pairBy(RecordDiff::idOf);
    Map<Node, Field> positions = positions(olds, news, pairing);
    List<Node> all = new ArrayList<>(olds);
    all.addAll(pairing.loneRights());
    all.sort(Comparator.comparing(RecordDiff::idOf));
    Set<Node> added = new HashSet<>(pairing.loneRights());
    for (Node node : all) {
      Field position = positions.get(node);
      boolean isAdded = added.contains(node);
      compareRecords(
          isAdded ? null : node,
          isAdded ? node : pairing.partnerOf(node),
          position == null ? List.of() : List.of(position));
    }
  }

  /** Finds the old records that no rule sorts, and that have moved past others. */
  private static Map<Node, Field> positions(
      List<Node> olds, List<Node> news, Pairing<Node> pairing) {
    Map<Node, Integer> places = new HashMap<>();
    Stream.of(olds, news)
        .forEach(
            list -> IntStream.range(0, list.size()).forEach(i -> places.put(list.get(i), i + 1)));
    List<Node> kept =
        olds.stream()
            .filter(
                node ->
                    !requireNonNull(node.identity).isSorted() && pairing.partnerOf(node) != null)
            .toList();
    long[] newPlaces =
        kept.stream()
            .mapToLong(node -> requireNonNull(places.get(pairing.partnerOf(node))))
            .toArray();
    Map<Node, Field> positions = new HashMap<>();
    moved(newPlaces, newPlaces.length).stream()
        .forEach(
            i ->
                positions.put(
                    kept.get(i),
                    new Field(
                        POSITION,
                        String.valueOf(places.get(kept.get(i))),
                        String.valueOf(newPlaces[i]))));
    return positions;
  }

  /**
   * Pairs elements of one name that are no records: by a naming attribute, by content, or by place.
   */
  private void compareNamesakes(String path, List<Node> olds, List<Node> news, List<Field> fields) {
    boolean isSingle = olds.size() <= 1 && news.size() <= 1;
    String naming =
        isSingle
            ? null
            : NAMING_ATTRIBUTES.stream()
                .filter(name -> tellsApart(name, olds) && tellsApart(name, news))
                .findFirst()
                .orElse(null);
    Pairing<Node> pairing = new Pairing<>(olds, news);
    if (naming != null) {
      pairing.pairBy(node -> node.attributes.get(naming));
    } else if (olds.size() != news.size()) {
      pairing.pairBy(Node::digest);
    }
    if (naming == null && pairing.loneLefts().size() == pairing.loneRights().size()) {
      pairing.pairBy(node -> "");
    }
    BiFunction<Node, Integer, String> step =
        (node, index) ->
            isSingle
                ? path
                : naming == null
                    ? path + "[" + (index + 1) + "]"
                    : path
                        + "[@"
                        + naming
                        + "='"
                        + requireNonNull(node.attributes.get(naming)).replace("'", "''")
                        + "']";
    for (int i = 0; i < olds.size(); i++) {
      if (pairing.partnerOf(olds.get(i)) == null) {
        compareField(step.apply(olds.get(i), i), olds.get(i), null, fields);
      }
    }
    for (int i = 0; i < news.size(); i++) {
      compareField(step.apply(news.get(i), i), pairing.partnerOf(news.get(i)), news.get(i), fields);
    }
  }

  private void compareField(
      String path, @Nullable Node old, @Nullable Node now, List<Field> fields) {
    if (old != null && now != null) {
      compareElements(path, old, now, fields);
    } else {
      fields.add(new Field(path, shown(old), shown(now)));
    }
  }

  private static boolean tellsApart(String attribute, List<Node> elements) {
    return elements.stream()
            .map(node -> node.attributes.get(attribute))
            .filter(Objects::nonNull)
            .distinct()
            .count()
        == elements.size();
  }

  private static @Nullable String shown(@Nullable Node element) {
    if (element == null) {
      return null;
    }
    boolean isPlain = !element.hasElements && element.attributes.isEmpty() && element.holdsText;
    return isPlain ? element.ownText() : TreeReader.oneLine(element);
  }

  private static String content(Node element) {
    return Node.decoded(element.source.substring(element.contentStart, element.contentEnd));
  }

  private static String spelled(String expandedName) {
    int at = expandedName.indexOf(Node.IN_NAMESPACE);
    return at < 0
        ? expandedName
        : "{" + expandedName.substring(at + 1) + "}" + expandedName.substring(0, at);
  }

  private static @Nullable String comments(Node element) {
    Stream<String> texts =
        element.children.stream()
            .filter(child -> child.kind == Kind.COMMENT)
            .map(child -> child.value.strip());
    List<String> all = (element.commentsMove ? texts.sorted() : texts).toList();
    return all.isEmpty() ? null : String.join(" | ", all);
  }

  private static List<String> digests(List<Node> nodes) {
    return nodes.stream().map(Node::digest).toList();
  }

  private static List<Node> records(Node parent) {
    return parent.children.stream().filter(child -> child.identity != null).toList();
  }

  private static Map<String, List<Node>> byName(Node parent) {
    return parent.elements().stream()
        .filter(child -> child.identity == null)
        .collect(
            Collectors.groupingBy(child -> child.name, LinkedHashMap::new, Collectors.toList()));
  }

  private static String idOf(Node record) {
    return requireNonNull(record.identity).id();
  }

  private static void addIfUnequal(
      String path, @Nullable String old, @Nullable String now, List<Field> fields) {
    if (!Objects.equals(old, now)) {
      fields.add(new Field(path, old, now));
    }
  }
}
