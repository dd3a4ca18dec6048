package io.github.xmlsort.internal.split;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Guesses the state at a cut: it is the one that the last cut of that kind truly had. After a range
 * has been read in vain it holds back until guesses would have been right again, and twice as long
 * each time, so that a document that misleads costs little more than one thread would take.
 */
final class Speculation {
  private static final int MOST_KINDS = 256;
  private static final int LONGEST_PAUSE = 32;

  private final Map<Long, ReaderState> byKind = new HashMap<>();

  /** How many more cuts must be as expected before guessing goes on. */
  private int pause;

  private int nextPause = 1;

  @Nullable ReaderState at(SplitPointFinder.@Nullable Cut cut) {
    return cut == null || pause > 0 ? null : byKind.get(cut.kind());
  }

  void learn(SplitPointFinder.Cut cut, ReaderState truth) {
    if (byKind.size() == MOST_KINDS) {
      byKind.clear();
    }
    if (truth.equals(byKind.put(cut.kind(), truth)) && pause > 0) {
      pause--;
    }
  }

  void countHit() {
    nextPause = Math.max(1, nextPause / 2);
  }

  /** The ranges that were under way at a miss are likely to miss too, and do not count again. */
  void countMiss() {
    if (pause == 0) {
      pause = nextPause;
      nextPause = Math.min(2 * nextPause, LONGEST_PAUSE);
    }
  }
}
