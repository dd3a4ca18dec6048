package io.github.xmlsort.internal.spark;

import java.io.Serializable;
import java.util.List;

/**
 * Pieces in a row that one task can write.
 *
 * @param followsRecords whether an earlier part has sorted records
 * @param before the start tags that are open where it starts; known only for {@code --parts}
 * @param after those that are open where it ends
 */
record Part(
    boolean isFirst,
    boolean followsRecords,
    List<Piece> pieces,
    List<String> before,
    List<String> after)
    implements Serializable {}
