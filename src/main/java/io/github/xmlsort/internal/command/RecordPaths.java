package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.command.OutlineNode.Role;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;

/**
 * Finds the shortest record path or key path that matches one node of an outline and no other. It
 * gives {@code name} if that is unambiguous, and {@code author/name} if there is a {@code
 * publisher/name} too.
 */
final class RecordPaths {
  /** With more, the path from the root is as easy to read, and quicker to find in a deep tree. */
  private static final int MOST_RELATIVE_STEPS = 8;

  private final List<OutlineNode> nodes;

  RecordPaths(List<OutlineNode> nodes) {
    this.nodes = nodes;
  }

  static String absolute(OutlineNode node) {
    return "/" + lastSteps(node, node.depth);
  }

  String ofRecord(OutlineNode record) {
    List<OutlineNode> rivals = nodes;
    for (int steps = 1; steps <= Math.min(record.depth, MOST_RELATIVE_STEPS); steps++) {
      int length = steps;
      rivals = rivals.stream().filter(n -> n != record && endsLike(n, record, length)).toList();
      if (rivals.isEmpty()) {
        return lastSteps(record, steps);
      }
    }
    // No path is long enough for the deepest, so those get one that also matches others.
    return record.depth <= RecordPath.MAX_STEPS
        ? absolute(record)
        : lastSteps(record, MOST_RELATIVE_STEPS);
  }

  String ofKey(OutlineNode key, OutlineNode record) {
    int steps = key.depth - record.depth;
    if (steps == 0) {
      return ".";
    }
    // A plain path would fall back on a deeper match in the records that lack this one.
    boolean hasRival =
        nodes.stream()
            .anyMatch(n -> n.depth > key.depth && endsLike(n, key, steps) && isIn(n, record));
    return (hasRival ? "./" : "") + lastSteps(key, steps);
  }

  static boolean isIn(OutlineNode node, OutlineNode ancestor) {
    OutlineNode at = node;
    while (at.depth > ancestor.depth) {
      at = Objects.requireNonNull(at.parent);
    }
    return at == ancestor;
  }

  private static String lastSteps(OutlineNode node, int count) {
    Deque<String> steps = new ArrayDeque<>();
    for (OutlineNode at = node; steps.size() < count; at = Objects.requireNonNull(at.parent)) {
      steps.addFirst(step(at));
    }
    return String.join("/", steps);
  }

  private static String step(OutlineNode node) {
    if (node.role == Role.ATTRIBUTE) {
      return "@" + node.name();
    }
    return needsNamespace(node) ? "{" + node.uri + "}" + node.local : node.name();
  }

  /** A name without a prefix would also match its siblings in other namespaces. */
  private static boolean needsNamespace(OutlineNode node) {
    boolean writable =
        !node.uri.contains("}")
            && !node.uri.equals("*")
            && Quoting.escaped(node.uri).equals(node.uri);
    return node.prefix.isEmpty()
        && writable
        && Objects.requireNonNull(node.parent).children.values().stream()
            .anyMatch(other -> isNamedLike(other, node) && !other.uri.equals(node.uri));
  }

  /** Tells whether the last steps of the model's path could also lead to the node. */
  private static boolean endsLike(OutlineNode node, OutlineNode model, int steps) {
    OutlineNode a = node;
    OutlineNode b = model;
    for (int i = 0; i < steps; i++) {
      if (!isNamedLike(a, b)) {
        return false;
      }
      if (a != b && a.parent == b.parent && needsNamespace(b) && !a.uri.equals(b.uri)) {
        return false;
      }
      a = Objects.requireNonNull(a.parent);
      b = Objects.requireNonNull(b.parent);
    }
    return true;
  }

  private static boolean isNamedLike(OutlineNode node, OutlineNode model) {
    return node.local.equals(model.local)
        && (node.role == Role.ATTRIBUTE) == (model.role == Role.ATTRIBUTE)
        && (model.prefix.isEmpty() || node.prefix.equals(model.prefix));
  }
}
