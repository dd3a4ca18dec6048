package io.github.xmlsort.internal.command.versions;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Subsequence;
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
import java.util.stream.Collectors;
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

  private final Side oldSide;
  private final Side newSide;
  private final List<Change> changes = new ArrayList<>();
  private final ArrayDeque<String> around = new ArrayDeque<>();

  /** Each side must have parsed its version last. One object serves one pair of versions. */
  RecordDiff(Side oldSide, Side newSide) {
    this.oldSide = oldSide;
    this.newSide = newSide;
  }

  /** Returns the changes, that of the record itself first. A version is null if it is lacking. */
  List<Change> changes(@Nullable Node old, @Nullable Node now) {
    compareRecords(old, now, List.of());
    return changes;
  }

  private Change change(
      Change.Kind kind, @Nullable Node old, @Nullable Node now, List<Field> fields) {
    Node record = requireNonNull(now == null ? old : now);
    Place oldPlace = old == null ? null : oldSide.placeOf(old);
    Place newPlace = now == null ? null : newSide.placeOf(now);
    String within = String.join(" > ", around);
    return new Change(kind, record.localName(), record.key(), within, oldPlace, newPlace, fields);
  }

  private void compareRecords(@Nullable Node old, @Nullable Node now, List<Field> position) {
    if (old == null || now == null) {
      changes.add(
          change(old == null ? Change.Kind.ADDED : Change.Kind.REMOVED, old, now, List.of()));
      return;
    }
    int first = changes.size();
    List<Field> fields = new ArrayList<>(position);
    around.addLast(Quoting.record(now.localName(), now.key()));
    compareElements(".", old, now, fields);
    around.removeLast();
    if (!fields.isEmpty()) {
      changes.add(first, change(Change.Kind.CHANGED, old, now, fields));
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
      fields.add(new Field(path, old.oneLine(), now.oneLine()));
    }
  }

  private static void compareAttributes(String path, Node old, Node now, List<Field> fields) {
    Set<String> names = new TreeSet<>(old.attributes.keySet());
    names.addAll(now.attributes.keySet());
    for (String name : names) {
      String field = path + "/@" + Node.localPart(name);
      addIfUnequal(field, old.attributes.get(name), now.attributes.get(name), fields);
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
    pairing.pairBy(node -> node.label() + node.digest());
    pairing.pairBy(Node::label);
    Map<Node, List<Field>> positions = positions(olds, news, pairing);
    List<Node> all = new ArrayList<>(olds);
    all.addAll(pairing.loneRights());
    all.sort(Comparator.comparing(Node::label));
    Set<Node> added = new HashSet<>(pairing.loneRights());
    for (Node node : all) {
      if (added.contains(node)) {
        compareRecords(null, node, List.of());
      } else {
        compareRecords(node, pairing.partnerOf(node), positions.getOrDefault(node, List.of()));
      }
    }
  }

  /** Finds the old records that no rule sorts, and that have moved past others. */
  private static Map<Node, List<Field>> positions(
      List<Node> olds, List<Node> news, Pairing<Node> pairing) {
    Map<Node, Integer> places = new HashMap<>();
    news.forEach(node -> places.put(node, places.size() + 1));
    long[] newPlaces = new long[olds.size()];
    for (int i = 0; i < olds.size(); i++) {
      boolean isSorted = requireNonNull(olds.get(i).identity).isSorted();
      newPlaces[i] = isSorted ? -1 : places.getOrDefault(pairing.partnerOf(olds.get(i)), -1);
    }
    BitSet unmoved = Subsequence.longestIncreasing(newPlaces);
    Map<Node, List<Field>> positions = new HashMap<>();
    for (int i = 0; i < olds.size(); i++) {
      if (newPlaces[i] >= 0 && !unmoved.get(i)) {
        Field position = new Field(POSITION, String.valueOf(i + 1), String.valueOf(newPlaces[i]));
        positions.put(olds.get(i), List.of(position));
      }
    }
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
        (node, index) -> isSingle ? path : path + predicate(node, index, naming);
    for (int i = 0; i < olds.size(); i++) {
      if (pairing.partnerOf(olds.get(i)) == null) {
        compareField(step.apply(olds.get(i), i), olds.get(i), null, fields);
      }
    }
    for (int i = 0; i < news.size(); i++) {
      compareField(step.apply(news.get(i), i), pairing.partnerOf(news.get(i)), news.get(i), fields);
    }
  }

  /**
   * Returns what picks an element among its namesakes, such as {@code [2]} or {@code [@k='name']}.
   */
  private static String predicate(Node element, int index, @Nullable String naming) {
    String value = naming == null ? null : element.attributes.get(naming);
    return "["
        + (value == null
            ? String.valueOf(index + 1)
            : "@" + naming + "='" + value.replace("'", "''") + "'")
        + "]";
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
    return isPlain ? element.ownText() : element.oneLine();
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

  private static void addIfUnequal(
      String path, @Nullable String old, @Nullable String now, List<Field> fields) {
    if (!Objects.equals(old, now)) {
      fields.add(new Field(path, old, now));
    }
  }
}
