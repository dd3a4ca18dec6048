package io.github.xmlsort.internal.spark;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stretch of the output: the bytes {@code [from, to)} of a skeleton, with their slots filled.
 *
 * @param skeleton is null for the records that a merge adds after the host's last slot
 * @param fillings the records for each share of the split; slots beyond them are dropped
 */
record Piece(@Nullable String skeleton, long from, long to, List<List<EntryFile.Stretch>> fillings)
    implements Serializable {
  boolean hasSortedRecords() {
    return fillings.stream().anyMatch(filling -> !filling.isEmpty());
  }
}
