package io.github.xmlsort.internal.command.versions;

import static java.util.Objects.requireNonNull;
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
  record Conflict(int at, String ours, String base, String theirs, String why) {}

  private final LineMerge lines;
  private final StringBuilder text = new StringBuilder();
  private final List<Conflict> conflicts = new ArrayList<>();

  /** For a record that both sides have added, the other side's version. */
  private final Map<Node, Node> addedByBoth = new HashMap<>();

  /** The base is null if both sides have added the file. */
  TreeMerge(@Nullable Node base, Node ours, Node theirs, LineMerge lines) throws IOException {
    this.lines = lines;
    findAdditionsOfBoth(base, ours, theirs);
    if (!mergeChildren(base, ours, theirs, false)) {
      addConflict("", base, ours, theirs, "both sides have changed what is around the root");
    }
  }

  List<Conflict> conflicts() {
    return conflicts;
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

  /** Returns the version that differs from the base, or ours if both or neither do. */
  static String changed(@Nullable String base, String ours, String theirs) {
    return ours.equals(base) ? theirs : ours;
  }

  /**
   * The two may stand in different groups, as packages do in MSBuild, and would then be a repeat.
   */
  private void findAdditionsOfBoth(@Nullable Node base, Node ours, Node theirs) {
    Map<String, Node> known = new HashMap<>();
    Map<String, Node> ourRecords = new HashMap<>();
    Map<String, Node> theirRecords = new HashMap<>();
    if (base != null) {
      collectRecords(base, "", known);
    }
    collectRecords(ours, "", ourRecords);
    collectRecords(theirs, "", theirRecords);
    ourRecords.forEach(
        (id, record) -> {
          Node other = theirRecords.get(id);
          if (other != null && !known.containsKey(id)) {
            addedByBoth.put(record, other);
            addedByBoth.put(other, record);
          }
        });
  }

  private static void collectRecords(Node parent, String path, Map<String, Node> records) {
    for (Node child : parent.holdsRecords ? parent.elements() : List.<Node>of()) {
      String id = path + '\0' + (child.identity == null ? child.name : child.identity.id());
      if (child.identity != null) {
        records.put(id, child);
      }
      if (!child.keepsPlace) {
        collectRecords(child, id, records);
      }
    }
  }

  /** Returns false, and adds nothing, if the children have no one order. */
  private boolean mergeChildren(@Nullable Node base, Node ours, Node theirs, boolean inRecord)
      throws IOException {
    MergedOrder order = new MergedOrder(new Alignment(base, ours, theirs));
    if (order.conflict() != null) {
      return false;
    }
    for (Item item : order.items()) {
      Row row = item.row;
      if (row.ours == null || row.theirs == null) {
        mergeLone(item);
      } else {
        String baseSpace = row.base == null ? null : row.base.space;
        String space =
            order.isReordered() ? item.space : changed(baseSpace, row.ours.space, row.theirs.space);
        mergeNodes(
            space,
            row.base == null ? null : row.base.node,
            row.ours.node,
            row.theirs.node,
            inRecord);
      }
    }
    text.append(
        changed(
            base == null ? null : Alignment.closingSpace(base),
            Alignment.closingSpace(ours),
            Alignment.closingSpace(theirs)));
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
    addConflict(item.space, base, isOurs ? item.node : null, isOurs ? null : item.node, why);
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

  private void mergeNodes(
      String space, @Nullable Node base, Node ours, Node theirs, boolean inRecord)
      throws IOException {
    String baseText = base == null ? null : base.bytes();
    String ourText = ours.bytes();
    String theirText = theirs.bytes();
    boolean isOneSided = ourText.equals(baseText) || theirText.equals(baseText);
    if (ourText.equals(theirText)
        || (isOneSided && !holdsAdditionOfBoth(ours) && !holdsAdditionOfBoth(theirs))) {
      text.append(space).append(changed(baseText, ourText, theirText));
      return;
    }
    boolean isRecord = inRecord || ours.identity != null;
    if (mayBeOpened(base, ours, theirs, isRecord)
        && mergeElements(space, base, ours, theirs, isRecord)) {
      return;
    }
    String merged =
        isOneSided
            ? changed(baseText, ourText, theirText)
            : base == null ? null : mergeLines(requireNonNull(baseText), ourText, theirText);
    if (merged == null
        && (ours.saysTheSameAs(theirs) || (base != null && isRespelled(base, theirs)))) {
      merged = ourText;
    } else if (merged == null && base != null && isRespelled(base, ours)) {
      merged = theirText;
    }
    if (merged == null) {
      addConflict(
          space,
          base,
          ours,
          theirs,
          base == null ? "both sides have added it, differently" : "both sides have changed it");
    } else {
      text.append(space).append(merged);
    }
  }

  private boolean holdsAdditionOfBoth(Node node) {
    return !addedByBoth.isEmpty()
        && node.holdsRecords
        && node.children.stream()
            .anyMatch(child -> addedByBoth.containsKey(child) || holdsAdditionOfBoth(child));
  }

  private static boolean isRespelled(Node base, Node side) {
    return !side.isRoot && base.saysTheSameAs(side);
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
  private boolean mergeElements(
      String space, @Nullable Node base, Node ours, Node theirs, boolean isRecord)
      throws IOException {
    String baseTag = base == null ? null : startTag(base);
    String ourTag = startTag(ours);
    String theirTag = startTag(theirs);
    boolean areRivals =
        !ourTag.equals(baseTag) && !theirTag.equals(baseTag) && !ourTag.equals(theirTag);
    String tag =
        !areRivals
            ? changed(baseTag, ourTag, theirTag)
            : baseTag == null ? null : mergeLines(baseTag, ourTag, theirTag);
    int length = text.length();
    if (tag != null) {
      text.append(space).append(tag);
    } else if (ours.isRoot) {
      conflicts.add(
          new Conflict(
              length,
              space + ourTag,
              space + requireNonNullElse(baseTag, ""),
              space + theirTag,
              describe(ours) + ": both sides have changed its start tag"));
    } else {
      return false;
    }
    if (!mergeChildren(base, ours, theirs, isRecord)) {
      text.setLength(length);
      conflicts.removeIf(conflict -> tag == null && conflict.at() == length);
      return false;
    }
    text.append(changed(base == null ? null : endTag(base), endTag(ours), endTag(theirs)));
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

  private @Nullable String mergeLines(String base, String ours, String theirs) throws IOException {
    if (base.indexOf('\n') < 0) {
      return null; // two changes of one line always conflict
    }
    LineMerge.Result result = lines.merge(ours + '\n', base + '\n', theirs + '\n');
    return result != null && result.isClean()
        ? result.text().substring(0, result.text().length() - 1)
        : null;
  }

  private void addConflict(
      String space, @Nullable Node base, @Nullable Node ours, @Nullable Node theirs, String why) {
    Function<@Nullable Node, String> version = node -> node == null ? "" : space + node.bytes();
    String subject = describe(ours == null ? requireNonNull(theirs) : ours);
    conflicts.add(
        new Conflict(
            text.length(),
            version.apply(ours),
            version.apply(base),
            version.apply(theirs),
            subject + ": " + why));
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
