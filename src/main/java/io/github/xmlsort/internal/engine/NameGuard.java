package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a name from proving a duplicate where the keys ask for more. Every record has a name, so
 * under {@code name();id} all those without an id would count as copies of the first. An attribute
 * of the parent, which all its records share, proves even less.
 */
final class NameGuard {
  // How much a value tells about its record.
  private static final int ANCESTOR = 0;
  private static final int OWN_NAME = 1;
  private static final int INNER_NAME = 2;
  private static final int CONTENT = 3;

  private final KeyOrder order;
  private final int needed;

  private NameGuard(KeyOrder order, int needed) {
    this.order = order;
    this.needed = needed;
  }

  /** Returns null if all values tell as much, so that any of them will do. */
  static @Nullable NameGuard of(KeyOrder order) {
    int least = CONTENT;
    int most = ANCESTOR;
    for (KeyPath path : order.paths()) {
      for (KeyPath.Branch branch : path.branches()) {
        least = Math.min(least, weight(branch));
        most = Math.max(most, weight(branch));
      }
    }
    return least < most ? new NameGuard(order, most) : null;
  }

  /** Tells whether the record just read and encoded has a value of the most telling kind. */
  boolean allowsDrop(KeyExtractor extractor, KeyEncoder encoder) {
    for (int path = 0; path < order.paths().size(); path++) {
      KeyPath.Branch branch = order.paths().get(path).branches().get(extractor.branchTaken(path));
      if (weight(branch) == needed
          && !extractor.values()[path].isEmpty()
          && !encoder.wasEmpty(order.keyOf(path))) {
        return true;
      }
    }
    return false;
  }

  private static int weight(KeyPath.Branch branch) {
    if (branch.up() > 0) {
      return ANCESTOR;
    }
    if (branch.target() != KeyPath.Target.NAME) {
      return CONTENT;
    }
    return branch.steps().isEmpty() ? OWN_NAME : INNER_NAME;
  }
}
