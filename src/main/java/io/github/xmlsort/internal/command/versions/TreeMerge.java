package io.github.xmlsort.internal.command.versions;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.command.versions.Alignment.Item;
import io.github.xmlsort.internal.command.versions.Alignment.Row;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.xml.Kind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges three versions of a document node by node. Whatever only one side has changed comes from
 * that side, bytes and all. If both have changed an element that holds records, its children are
 * merged in the same way. If both have changed any other, Git merges its lines.
 */
final class TreeMerge {
  /**
   * What the two sides disagree on. Each version has its white space before it, or is empty.
   *
   * @param at where it goes in the text of what is merged
   * @param why names the record and the cause
   */
  record Conflict(int at, Sides<String> versions, String why) {}

  private final LineMerge lines;
  private final StringBuilder text = new StringBuilder();
  private final List<Conflict> conflicts = new ArrayList<>();

  /** For a record that both sides have added, the other side's version. */
  private final Map<Node, Node> addedByBoth = new HashMap<>();

  TreeMerge(Sides<Node> documents, LineMerge lines) throws IOException {
    this.lines = lines;
    findAdditionsOfBoth(documents.map(document -> collectRecords(document, "", new HashMap<>())));
    if (!mergeChildren(documents, false)) {
      String why = "both sides have changed what is around the root";
      addConflict(documents.map(Node::bytes), documents.ours(), why);
    }
  }

  List<Conflict> conflicts() {
    return conflicts;
  }

  /** Returns the merged text, with one side's version of each conflict. */
  String textOf(Function<Sides<String>, String> side) {
    return textWith((conflict, atLineEnd) -> side.apply(conflict.versions()));
  }

  /** Returns the merged text, with what the function makes of each conflict in its place. */
  String textWith(BiFunction<Conflict, Boolean, String> resolution) {
    StringBuilder whole = new StringBuilder();
    int at = 0;
    for (int i = 0; i < conflicts.size(); i++) {
      Conflict conflict = conflicts.get(i);
      int next = i + 1 < conflicts.size() ? conflicts.get(i + 1).at() : text.length();
      boolean lineEndFollows =
          next > conflict.at()
              ? "\r\n".indexOf(text.charAt(conflict.at())) >= 0
              : i + 1 < conflicts.size();
      whole.append(text, at, conflict.at()).append(resolution.apply(conflict, lineEndFollows));
      at = conflict.at();
    }
    return whole.append(text, at, text.length()).toString();
  }

  /**
   * The two may stand in different groups, as packages do in MSBuild, and would then be a repeat.
   */
  private void findAdditionsOfBoth(Sides<Map<String, Node>> records) {
    Map<String, Node> known = requireNonNullElse(records.base(), Map.of());
    for (Map.Entry<String, Node> ours : records.ours().entrySet()) {
      Node theirs = records.theirs().get(ours.getKey());
      if (theirs != null && !known.containsKey(ours.getKey())) {
        addedByBoth.put(ours.getValue(), theirs);
        addedByBoth.put(theirs, ours.getValue());
      }
    }
  }

  private static Map<String, Node> collectRecords(
      Node parent, String path, Map<String, Node> records) {
    for (Node child : parent.holdsRecords ? parent.elements() : List.<Node>of()) {
      String id = path + '\0' + child.label();
      if (child.identity != null) {
        records.put(id, child);
      }
      if (!child.keepsPlace) {
        collectRecords(child, id, records);
      }
    }
    return records;
  }

  /** Returns false, and adds nothing, if the children have no one order. */
  private boolean mergeChildren(Sides<Node> parents, boolean inRecord) throws IOException {
    MergedOrder order = new MergedOrder(new Alignment(parents));
    if (order.hasConflict()) {
      return false;
    }
    for (Item item : order.items()) {
      Row row = item.row;
      if (row.ours == null || row.theirs == null) {
        mergeLone(item);
      } else {
        Sides<Item> items = new Sides<>(row.base, row.ours, row.theirs);
        String space = order.isReordered() ? item.space : items.map(each -> each.space).changed();
        mergeNodes(space, items.map(each -> each.node), inRecord);
      }
    }
    text.append(parents.map(Alignment::closingSpace).changed());
    return true;
  }

  /** Only one side has the item: it has added it, or the other side has removed it. */
  private void mergeLone(Item item) {
    boolean isOurs = item.row.ours != null;
    Node base = item.row.base == null ? null : item.row.base.node;
    Node rival = addedByBoth.get(item.node);
    String why;
    if (base != null) {
      if (isUnchanged(base, item)) {
        return;
      }
      why =
          (isOurs ? "ours has changed it, and theirs" : "theirs has changed it, and ours")
              + " has removed it";
    } else if (rival == null || rival.saysTheSameAs(item.node)) {
      text.append(rival == null || isOurs ? item.space + item.node.bytes() : "");
      return;
    } else {
      why = "both sides have added it, differently and in different places";
    }
    String own = item.space + item.node.bytes();
    String old = base == null ? null : item.space + base.bytes();
    addConflict(new Sides<>(old, isOurs ? own : "", isOurs ? "" : own), item.node, why);
  }

  /** A new comment on a record is a change too: without the record, it would describe another. */
  private static boolean isUnchanged(Node base, Item item) {
    boolean hasNewComment =
        item.node.isElement()
            && ((item.previous != null
                    && item.previous.leads()
                    && isNewOnOneSide(item.previous.row))
                || (item.next != null && item.next.trails() && isNewOnOneSide(item.next.row)));
    return !hasNewComment
        && (base.bytes().equals(item.node.bytes()) || base.saysTheSameAs(item.node));
  }

  private static boolean isNewOnOneSide(Row row) {
    return row.base == null && (row.ours == null || row.theirs == null);
  }

  private void mergeNodes(String space, Sides<Node> nodes, boolean inRecord) throws IOException {
    Node base = nodes.base();
    Node ours = nodes.ours();
    Node theirs = nodes.theirs();
    Sides<String> texts = nodes.map(Node::bytes);
    if (texts.ours().equals(texts.theirs())
        || (!texts.diverge() && !holdsAdditionOfBoth(ours) && !holdsAdditionOfBoth(theirs))) {
      text.append(space).append(texts.changed());
      return;
    }
    boolean isRecord = inRecord || ours.identity != null;
    if (mayBeOpened(base, ours, theirs, isRecord) && mergeElements(space, nodes, isRecord)) {
      return;
    }
    String merged = mergeLines(texts);
    if (merged != null) {
      text.append(space).append(merged);
    } else if (ours.saysTheSameAs(theirs) || isRespelled(base, theirs)) {
      text.append(space).append(texts.ours());
    } else if (isRespelled(base, ours)) {
      text.append(space).append(texts.theirs());
    } else {
      String why =
          base == null ? "both sides have added it, differently" : "both sides have changed it";
      addConflict(texts.map(space::concat), ours, why);
    }
  }

  private boolean holdsAdditionOfBoth(Node node) {
    return !addedByBoth.isEmpty()
        && node.holdsRecords
        && node.children.stream()
            .anyMatch(child -> addedByBoth.containsKey(child) || holdsAdditionOfBoth(child));
  }

  private static boolean isRespelled(@Nullable Node base, Node side) {
    return base != null && !side.isRoot && base.saysTheSameAs(side);
  }

  /** Tells whether the children may be merged one by one. Those of a sentence never may. */
  private static boolean mayBeOpened(
      @Nullable Node base, Node ours, Node theirs, boolean isRecord) {
    for (Node node : base == null ? List.of(ours, theirs) : List.of(base, ours, theirs)) {
      if (!node.isElement()
          || !node.name.equals(ours.name)
          || node.children.stream().anyMatch(child -> child.kind == Kind.TEXT)) {
        return false;
      }
    }
    if (base == null && ours.identity != null && !fieldsOf(ours).equals(fieldsOf(theirs))) {
      return false; // these are rival additions, though they might hold different records
    }
    return isRecord
        ? ours.holdsRecords || theirs.holdsRecords
        : ours.hasElements || theirs.hasElements;
  }

  private static List<String> fieldsOf(Node record) {
    return record.elements().stream()
        .filter(child -> child.identity == null && !child.holdsRecords)
        .map(Node::digest)
        .toList();
  }

  /** Returns false, and adds nothing, unless both the tags and the order of the children merge. */
  private boolean mergeElements(String space, Sides<Node> elements, boolean isRecord)
      throws IOException {
    Sides<String> tags = elements.map(TreeMerge::startTag);
    String tag = mergeLines(tags);
    int length = text.length();
    if (tag != null) {
      text.append(space).append(tag);
    } else if (elements.ours().isRoot) {
      Sides<String> shown =
          new Sides<>(requireNonNullElse(tags.base(), ""), tags.ours(), tags.theirs());
      addConflict(
          shown.map(space::concat), elements.ours(), "both sides have changed its start tag");
    } else {
      return false;
    }
    if (!mergeChildren(elements, isRecord)) {
      text.setLength(length);
      conflicts.removeIf(conflict -> tag == null && conflict.at() == length);
      return false;
    }
    text.append(elements.map(TreeMerge::endTag).changed());
    return true;
  }

  /** An empty-element tag counts as a start tag and an end tag, so that it can take children. */
  private static String startTag(Node element) {
    String tag = element.source.substring(element.start, element.contentStart);
    return tag.endsWith("/>") ? tag.substring(0, tag.length() - 2).stripTrailing() + ">" : tag;
  }

  private static String endTag(Node element) {
    String tag = element.source.substring(element.contentEnd, element.end);
    return tag.isEmpty() && element.start < element.contentStart
        ? startTag(element).replaceFirst("(?s)<([^\\s>]+).*", "</$1>")
        : tag;
  }

  /** Returns null if the changes of the two sides conflict. */
  private @Nullable String mergeLines(Sides<String> texts) throws IOException {
    String base = texts.base();
    if (!texts.diverge()) {
      return texts.changed();
    }
    if (base == null || base.indexOf('\n') < 0) {
      return null; // two additions, or two changes of one line, always conflict
    }
    FileMerge.Result result = lines.merge(texts.ours() + '\n', base + '\n', texts.theirs() + '\n');
    return result != null && result.isClean()
        ? result.text().substring(0, result.text().length() - 1)
        : null;
  }

  private void addConflict(Sides<String> versions, Node subject, String why) {
    conflicts.add(new Conflict(text.length(), versions, describe(subject) + ": " + why));
  }

  private static String describe(Node node) {
    if (node.kind == Kind.COMMENT) {
      return "the comment " + Quoting.shown(node.value.strip());
    }
    return node.identity == null
        ? node.localName().replace("#", "the ")
        : Quoting.record(node.localName(), node.key());
  }
}
