package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.command.OutlineNode.Role;
import io.github.xmlsort.internal.command.OutlineNode.ValueStatistics;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.ValueProbe;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Tape;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Summarises a document as a tree with one {@link OutlineNode} for each distinct path, so a million
 * {@code /people/person} elements make one node. The number of nodes is limited, which bounds the
 * memory for any input.
 */
final class Outline {
  static final int MAX_NODES = 10_000;

  /** The most characters of a name and its namespace together. */
  static final int MAX_NAME_LENGTH = 400;

  /** An open element that has a node. */
  private static final class Level {
    final Bytes text = new Bytes();
    long start;
    @Nullable OutlineNode lastChild;
  }

  /** In the order in which they first occur. */
  final List<OutlineNode> nodes = new ArrayList<>();

  DocumentHead head = DocumentHead.UNSEEN;
  long elements;
  boolean hasCommentAboveElement;

  /** Whether anything was left out for want of room. */
  boolean isIncomplete;

  private final RecordMatcher matcher;
  private final ValueProbe probe = new ValueProbe();
  private final OutlineNode document = new OutlineNode(null, Role.ELEMENT, "", "", "");

  private final List<Level> levels = new ArrayList<>(List.of(new Level()));
  private final Bytes value = new Bytes();
  private OutlineNode current = document;

  /** The node whose start or end came last, which knows what is likely next. */
  private OutlineNode latest = document;

  private boolean latestEnded;

  /** How many elements without a node are open. */
  private int unrecorded;

  /** How many bytes the tapes before this one hold. */
  private long size;

  private boolean afterComment;

  Outline(RecordMatcher matcher) {
    this.matcher = matcher;
    document.countOne();
  }

  void accept(Tape tape) {
    head = head.after(tape);
    for (int token = 0; token < tape.count(); token++) {
      switch (tape.kind(token)) {
        case START -> {
          hasCommentAboveElement |= afterComment;
          afterComment = false;
          start(tape, token);
        }
        case END -> {
          afterComment = false;
          end(size + tape.end(token));
        }
        case TEXT -> addText(tape, token, true);
        case SPACE -> addText(tape, token, false);
        case COMMENT -> afterComment = current.depth > 0;
        case OTHER -> {}
      }
    }
    size += tape.end();
  }

  private void start(Tape tape, int token) {
    Content content = tape.content();
    int tag = tape.item(token);
    elements++;
    int rule = matcher.enter(content, tag, current.depth + unrecorded + 1);
    Role role = rule == RecordMatcher.NO_RULE ? Role.ELEMENT : Role.RECORD;
    OutlineNode node = unrecorded > 0 ? null : child(role, content, tag);
    if (node == null) {
      unrecorded++;
      return;
    }
    Level parent = levels.get(current.depth);
    if (parent.lastChild != node) {
      node.runs++;
      node.predecessor = parent.lastChild;
      parent.lastChild = node;
    }
    current = node;
    if (node.depth == levels.size()) {
      levels.add(new Level());
    }
    levels.get(node.depth).start = size + tape.start(token);
    levels.get(node.depth).text.clear();
    for (int i = 0; i < content.attributeCount(tag); i++) {
      addAttribute(content, content.attribute(tag, i));
    }
  }

  private void addAttribute(Content content, int attribute) {
    OutlineNode node =
        content.isNamespaceDeclaration(attribute)
            ? null
            : child(Role.ATTRIBUTE, content, attribute);
    if (node != null) {
      value.clear();
      content.appendValue(attribute, value);
      value.setLength(Math.min(value.length(), ValueStatistics.MAX_LENGTH));
      if (firstVisible(value) < value.length()) {
        node.addValue(value, probe);
      }
    }
  }

  private void addText(Tape tape, int token, boolean visible) {
    Bytes text = levels.get(current.depth).text;
    if (text.length() < ValueStatistics.MAX_LENGTH && (visible || !text.isEmpty())) {
      value.clear();
      tape.appendValue(token, value);
      append(value, text);
    }
    current.hasOwnText |= visible && unrecorded == 0;
  }

  private void end(long offset) {
    if (unrecorded > 0) {
      unrecorded--;
      return;
    }
    Level level = levels.get(current.depth);
    current.size += offset - level.start;
    if (level.lastChild != null) {
      level.lastChild.timesLast++;
      level.lastChild = null;
    }
    if (current.hasOwnText && !level.text.isEmpty()) {
      current.addValue(level.text, probe);
    }
    latest = current;
    latestEnded = true;
    current = Objects.requireNonNull(current.parent);
    append(level.text, levels.get(current.depth).text);
  }

  /** Keeps only the start of a text, and no white space before it. */
  private static void append(Bytes more, Bytes text) {
    int from = text.isEmpty() ? firstVisible(more) : 0;
    text.write(
        more.array(),
        from,
        Math.min(more.length() - from, ValueStatistics.MAX_LENGTH - text.length()));
  }

  private static int firstVisible(Bytes text) {
    int at = 0;
    while (at < text.length() && (text.array()[at] & 0xFF) <= ' ') {
      at++;
    }
    return at;
  }

  /** Counts a child of the current node and returns its node, or null if there is no room. */
  private @Nullable OutlineNode child(Role role, Content content, int item) {
    OutlineNode node = latestEnded ? latest.afterEnd : latest.afterStart;
    if (node == null
        || node.parent != current
        || node.role != role
        || !node.hasNameOf(content, item)) {
      node = lookUp(role, content, item);
    }
    if (node != null) {
      if (latestEnded) {
        latest.afterEnd = node;
      } else {
        latest.afterStart = node;
      }
      latest = node;
      latestEnded = false;
      node.countOne();
    }
    return node;
  }

  private @Nullable OutlineNode lookUp(Role role, Content content, int item) {
    String name = content.name(item);
    String uri = content.uri(item);
    String key = role + " " + name + " " + uri;
    OutlineNode node = current.children.get(key);
    if (node != null) {
      return node;
    }
    if (nodes.size() == MAX_NODES || name.length() + uri.length() > MAX_NAME_LENGTH) {
      isIncomplete = true;
      return null;
    }
    node = new OutlineNode(current, role, content.prefix(item), content.localName(item), uri);
    current.children.put(key, node);
    nodes.add(node);
    return node;
  }
}
