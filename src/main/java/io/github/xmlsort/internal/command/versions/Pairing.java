package io.github.xmlsort.internal.command.versions;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Pairs the members of two lists in rounds, from the surest criterion to the weakest. Each round
 * takes only those that are still alone.
 */
final class Pairing<T> {
  /** What two members must have in common. One for which it is null takes no part in the round. */
  interface Criterion<T> {
    @Nullable String of(T member);
  }

  private final Map<T, T> partners = new HashMap<>();
  private List<T> lefts;
  private List<T> rights;

  /** No member may be equal to another. */
  Pairing(List<T> lefts, List<T> rights) {
    this.lefts = lefts;
    this.rights = rights;
  }

  /** Where several have the same criterion, the first goes with the first, and so on. */
  void pairBy(Criterion<T> criterion) {
    if (loneLefts().isEmpty() || loneRights().isEmpty()) {
      return;
    }
    Map<String, ArrayDeque<T>> waiting = new HashMap<>();
    for (T left : lefts) {
      String key = criterion.of(left);
      if (key != null) {
        waiting.computeIfAbsent(key, unused -> new ArrayDeque<>(1)).add(left);
      }
    }
    for (T right : rights) {
      ArrayDeque<T> candidates = waiting.get(criterion.of(right));
      if (candidates != null && !candidates.isEmpty()) {
        pair(candidates.remove(), right);
      }
    }
  }

  void pair(T left, T right) {
    partners.put(left, right);
    partners.put(right, left);
  }

  @Nullable T partnerOf(T member) {
    return partners.get(member);
  }

  List<T> loneLefts() {
    lefts = lone(lefts);
    return lefts;
  }

  List<T> loneRights() {
    rights = lone(rights);
    return rights;
  }

  private List<T> lone(List<T> members) {
    List<T> lone = new ArrayList<>(members);
    lone.removeIf(partners::containsKey);
    return lone;
  }
}
