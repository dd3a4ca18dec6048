package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.command.OutlineNode.Role;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds signs that sorting would change the meaning of a document whose format is unknown. Examples
 * are paragraphs of prose, elements in mixed content, and elements that alternate as {@code dt} and
 * {@code dd} do. {@code inspect} suggests no command for such records.
 */
final class Hazards {
  private static final List<String> PARAGRAPHS = List.of("p", "para", "paragraph");

  /**
   * A list that other elements interrupt more often than once in so many records is no accident.
   */
  private static final int RECORDS_PER_TURN = 4;

  /** Why all that is inside an element must keep its order. */
  private final Map<OutlineNode, String> ordered = new HashMap<>();

  /** Each node must come after its parent. */
  Hazards(List<OutlineNode> nodes) {
    for (OutlineNode node : nodes) {
      String inherited = ordered.get(node.parent);
      String reason = inherited != null || node.role == Role.ATTRIBUTE ? inherited : inside(node);
      if (reason != null) {
        ordered.put(node, reason);
      }
    }
  }

  /** Tells whether these are a part of a text, a schema or the like, rather than data. */
  boolean isEmbedded(OutlineNode record) {
    return ordered.containsKey(record.parent);
  }

  /** Returns why these must keep their order, as what follows their name, or null. */
  @Nullable String of(OutlineNode record) {
    if (isEmbedded(record)) {
      return ordered.get(record.parent);
    }
    if (isProse(record)) {
      return "holds the paragraphs of a text";
    }
    return takesTurns(record) && !record.equals(opener(record))
        ? "takes turns with other elements, which may belong to it"
        : null;
  }

  /**
   * Returns the element that opens each group, if the record is in groups such as {@code dt dd dd}.
   * It is the first to take turns, and is always followed by something else.
   */
  static @Nullable OutlineNode opener(OutlineNode record) {
    OutlineNode opener = null;
    for (OutlineNode sibling : siblings(record)) {
      if (opener == null && takesTurns(sibling)) {
        opener = sibling;
      } else if (opener != null && isFooter(sibling, opener)) {
        return null; // it would move with the last group
      }
    }
    boolean opens = opener != null && opener.runs == opener.count && opener.timesLast == 0;
    boolean inGroups =
        opens && siblings(record).indexOf(record) >= siblings(record).indexOf(opener);
    return inGroups ? opener : null;
  }

  private static boolean isFooter(OutlineNode node, OutlineNode opener) {
    return node.timesLast == node.runs && !opener.equals(node.predecessor);
  }

  private static List<OutlineNode> siblings(OutlineNode node) {
    return Objects.requireNonNull(node.parent).children.values().stream()
        .filter(sibling -> sibling.role != Role.ATTRIBUTE)
        .toList();
  }

  private static boolean takesTurns(OutlineNode node) {
    long interruptions = node.runs - node.parents();
    return interruptions > 0 && interruptions * RECORDS_PER_TURN >= node.count - node.parents();
  }

  private static boolean isProse(OutlineNode node) {
    boolean hasMarkup = node.children.values().stream().anyMatch(n -> n.role != Role.ATTRIBUTE);
    boolean hasAttributes = node.children.values().stream().anyMatch(n -> n.role == Role.ATTRIBUTE);
    return node.hasOwnText
        && !hasAttributes
        && (hasMarkup || (PARAGRAPHS.contains(node.local) && isSentence(node.values.sample())));
  }

  private static boolean isSentence(String text) {
    return text.strip().contains(" ") || text.strip().endsWith(".");
  }

  private static @Nullable String inside(OutlineNode element) {
    if (element.hasOwnText) {
      return "stands among text";
    }
    for (OutlineNode child : element.children.values()) {
      if (child.name().equals("xml:space") && child.values.sample().equals("preserve")) {
        return "is under xml:space=\"preserve\"";
      }
    }
    DocumentHead head = new DocumentHead(element.local, element.uri, List.of(), List.of(), "");
    Format format = element.children.isEmpty() ? null : Format.of(head, "");
    return format == null || format.orderMeaning() == null
        ? null
        : "is a part of " + format.description();
  }
}
