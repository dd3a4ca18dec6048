package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.Wildcards;
import java.util.List;

/** Orders by the first of a list of patterns that a value matches. */
final class GlobEncoder extends ValueEncoder {
  private final Wildcards patterns;

  GlobEncoder(List<String> patterns) {
    this.patterns = Wildcards.of(patterns);
  }

  @Override
  Outcome write(Bytes value, Bytes out) {
    int rank = patterns.rank(value.toString());
    Sortable.writeCount(rank, out);
    return patterns.isLiteral(rank) ? Outcome.EXACT : Outcome.TIED;
  }
}
