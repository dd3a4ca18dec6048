package io.github.xmlsort.internal.key;

import io.github.xmlsort.internal.io.Bytes;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Orders as a list prescribes, with all other values tied after it. */
final class ListedEncoder extends ValueEncoder {
  private final Map<String, Integer> ranks = new HashMap<>();
  private boolean hasStar;

  ListedEncoder(List<String> values) {
    for (String value : values) {
      ranks.putIfAbsent(value, ranks.size());
      hasStar |= value.contains("*");
    }
  }

  @Override
  @Nullable String note() {
    return hasStar
        ? "a * in order(...) stands for itself; in glob(...) it stands for any text"
        : null;
  }

  @Override
  Outcome write(Bytes value, Bytes out) {
    Integer rank = ranks.get(value.toString());
    Sortable.writeCount(rank == null ? ranks.size() : rank, out);
    return rank == null ? Outcome.TIED : Outcome.EXACT;
  }
}
