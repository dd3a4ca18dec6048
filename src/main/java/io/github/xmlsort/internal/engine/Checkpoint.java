package io.github.xmlsort.internal.engine;

import java.io.Serializable;
import java.util.List;

/**
 * All that a {@link RecordReader} carries from one part of a document to the next. A new reader can
 * start from it, and two readers whose checkpoints are equal go on alike. So a reader that started
 * from a guess is right if the reader before it really stops with that checkpoint.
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
