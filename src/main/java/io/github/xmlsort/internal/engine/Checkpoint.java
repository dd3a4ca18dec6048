package io.github.xmlsort.internal.engine;

import java.io.Serializable;
import java.util.List;

/**
 * The whole state of a {@link RecordReader} between two records. A new reader can start from it in
 * the middle of a document, and two readers with equal checkpoints go on alike.
 *
 * <p>That makes speculation safe. A thread may start from an assumed checkpoint, and its work is
 * right if the reader of the part before it really stops with that checkpoint.
 *
 * @param finder the open elements, and how far the record paths have got
 * @param parents the lists in the document and in each open element, outermost first
 * @param textEndsInBracket whether the last text could be the start of a {@code ]]>}
 */
public record Checkpoint(
    RecordFinder.State finder, List<Parent.State> parents, boolean textEndsInBracket)
    implements Serializable {
  public boolean hasOpenList() {
    for (Parent.State parent : parents) {
      if (parent.open().contains(true)) {
        return true;
      }
    }
    return false;
  }

  /** Tells whether it holds, for a note that may follow, a place on this line or a later one. */
  public boolean holdsPlaceFrom(long line) {
    for (Parent.State parent : parents) {
      if (parent.advice().holdsPlaceFrom(line)) {
        return true;
      }
    }
    return false;
  }
}
