package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Content;
import java.util.Arrays;

/** One step of a path: a name, tests of attributes, and perhaps a position among siblings. */
final class StepMatcher {
  private final NameMatcher name;
  private final AttributeMatcher[] attributes;
  private final int position;
  private final int testsBeforePosition;

  /** For each depth, how many siblings there have counted towards the position. */
  private long[] counted = new long[2];

  StepMatcher(Step step, boolean attributesByName) {
    this.name = new NameMatcher(step.name());
    this.attributes = new AttributeMatcher[step.tests().size()];
    this.position = step.position();
    this.testsBeforePosition = position == 0 ? attributes.length : step.testsBeforePosition();
    for (int i = 0; i < attributes.length; i++) {
      attributes[i] = new AttributeMatcher(step.tests().get(i), attributesByName);
    }
  }

  boolean hasPosition() {
    return position > 0;
  }

  /** Starts to count the siblings at this depth anew. */
  void restartCount(int depth) {
    if (depth >= counted.length) {
      counted = Arrays.copyOf(counted, 2 * depth);
    }
    counted[depth] = 0;
  }

  boolean matches(Content content, int tag, int depth) {
    return name.matches(content, tag)
        && passes(content, tag, 0, testsBeforePosition)
        && (position == 0 || ++counted[depth] == position)
        && passes(content, tag, testsBeforePosition, attributes.length);
  }

  private boolean passes(Content content, int tag, int from, int to) {
    for (int i = from; i < to; i++) {
      if (!attributes[i].matches(content, tag)) {
        return false;
      }
    }
    return true;
  }
}
