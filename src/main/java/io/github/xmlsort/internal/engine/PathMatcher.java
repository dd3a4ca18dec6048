package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Content;
import java.util.Arrays;
import java.util.List;

/**
 * Follows a chain of steps through start tags. Depth 0 is where the path starts: the document for a
 * record path, the record for a key path. End tags need no call.
 */
final class PathMatcher {
  private final StepMatcher[] steps;
  private final boolean anchored;
  private final boolean counts;

  /** For each depth, a bit for every step that a child of the open element there may match. */
  private long[] expected = new long[2];

  PathMatcher(List<Step> path, boolean anchored, boolean attributesByName) {
    this.steps = new StepMatcher[path.size()];
    this.anchored = anchored;
    boolean anyPosition = false;
    for (int i = 0; i < steps.length; i++) {
      steps[i] = new StepMatcher(path.get(i), attributesByName);
      anyPosition |= steps[i].hasPosition();
    }
    counts = anyPosition;
    expected[0] = 1;
  }

  /** Returns the least depth at which the path can match. */
  int length() {
    return steps.length;
  }

  /**
   * Returns a bit for each length of a local name, modulo 64, that {@link #enter} must be shown.
   * Most paths are one name, which most elements miss by their length alone.
   */
  static long lengthsOfInterest(List<Step> path) {
    String name =
        path.size() == 1 && path.get(0).position() == 0 ? path.get(0).name().local() : null;
    return name == null ? -1L : 1L << Bytes.of(name).length();
  }

  /** Tells whether the element at this depth ends a match. Its ancestors were entered before. */
  boolean enter(Content content, int tag, int depth) {
    if (counts) {
      for (StepMatcher step : steps) {
        step.restartCount(depth + 1);
      }
    }
    if (depth == 0 || steps.length == 0) {
      return steps.length == 0 && (depth == 0 || !anchored);
    }
    if (steps.length == 1) {
      return (depth == 1 || !anchored) && steps[0].matches(content, tag, depth);
    }
    return advance(content, tag, depth);
  }

  /** Returns the state of a record path, which has no positions, inside the element this deep. */
  List<Long> state(int depth) {
    Long[] state = new Long[depth + 1];
    for (int level = 0; level <= depth; level++) {
      state[level] = level < expected.length ? expected[level] : 0;
    }
    return List.of(state);
  }

  void restore(List<Long> state) {
    expected = new long[state.size()];
    for (int level = 0; level < expected.length; level++) {
      expected[level] = state.get(level);
    }
  }

  private boolean advance(Content content, int tag, int depth) {
    long next = anchored ? 0 : 1;
    for (long bits = expected[depth - 1]; bits != 0; bits &= bits - 1) {
      int step = Long.numberOfTrailingZeros(bits);
      if (steps[step].matches(content, tag, depth)) {
        next |= 2L << step;
      }
    }
    if (depth == expected.length) {
      expected = Arrays.copyOf(expected, 2 * depth);
    }
    long complete = 1L << steps.length;
    expected[depth] = next & ~complete;
    return (next & complete) != 0;
  }
}
