package io.github.xmlsort.internal.command;

import io.github.xmlsort.internal.command.OutlineNode.Role;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Judges which elements are most likely the records, and which values the keys. */
final class Candidates {
  /** How the names of keys tend to end. */
  private static final List<String> TELLING_NAMES = List.of("name", "id", "key", "title");

  /** A longer value is prose, rather than a label. */
  private static final int LONGEST_LABEL = 100;

  /** What a key's score is multiplied by for each sign against it. */
  private static final double DOUBT = 0.8;

  private Candidates() {}

  /** Returns those that the user chose, or else those that repeat in a parent, the best first. */
  static List<OutlineNode> records(List<OutlineNode> nodes, boolean chosen, Hazards hazards) {
    return nodes.stream()
        .filter(node -> chosen ? node.role == Role.RECORD : node.count > node.parents())
        .sorted(
            Comparator.comparing(hazards::isEmbedded)
                .thenComparing(Comparator.comparingDouble(Candidates::recordScore).reversed()))
        .toList();
  }

  /** Returns the nodes with values that are within reach of a record, the best first. */
  static List<OutlineNode> keys(List<OutlineNode> nodes, OutlineNode record) {
    return nodes.stream()
        .filter(node -> !node.values.isEmpty() && node.depth <= record.depth + OutlineNode.REACH)
        .filter(node -> RecordPaths.isIn(node, record))
        .sorted(Comparator.comparingDouble((OutlineNode key) -> keyScore(key, record)).reversed())
        .toList();
  }

  /** Records are the bulk of a document, and two sections around them are not. */
  private static double recordScore(OutlineNode node) {
    return node.size * (1 - (double) node.parents() / node.count);
  }

  /** A good key is always there, tells records apart, and is short and near. */
  private static double keyScore(OutlineNode key, OutlineNode record) {
    String name = key.local.toLowerCase(Locale.ROOT);
    boolean telling =
        key.values.type() == ValueStatistics.Type.DATE
            || TELLING_NAMES.stream().anyMatch(name::endsWith);
    int doubts = Math.max(0, key.depth - record.depth - 1);
    doubts += telling ? 0 : 1;
    doubts += key.values.meanLength() > LONGEST_LABEL ? 2 : 0;
    double fill = key.fillRate(record);
    return fill * fill * (0.01 + key.values.variety()) * Math.pow(DOUBT, doubts);
  }
}
