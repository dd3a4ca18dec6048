package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.AttributeTest;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Content;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Matches one path, such as {@code staff/person[@id]}, against start tags as they stream past. It
 * is a small automaton: for each open element it keeps the set of steps that a child may match
 * next.
 *
 * <p>Depth 0 is where the path starts: the document for a record path, the record for a key path.
 * End tags need no call, since the next start tag comes with its depth.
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

  /** One step of a path: a name, tests of attributes, and perhaps a position among siblings. */
  private static final class StepMatcher {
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

    /** Evaluates a test such as {@code [@lang='en']} on a start tag. */
    private static final class AttributeMatcher {
      private final AttributeTest test;
      private final NameMatcher name;
      private final @Nullable Bytes wanted;
      private final boolean attributesByName;
      private final Bytes value = new Bytes();

      AttributeMatcher(AttributeTest test, boolean attributesByName) {
        this.test = test;
        this.name = new NameMatcher(test.name());
        this.wanted = test.value() == null ? null : Bytes.of(test.value());
        this.attributesByName = attributesByName;
      }

      boolean matches(Content content, int tag) {
        boolean found = test.partial() ? anyContains(content, tag) : hasValue(content, tag);
        return found != test.negated();
      }

      private boolean hasValue(Content content, int tag) {
        int attribute = name.findAttribute(content, tag, attributesByName);
        if (attribute == NameMatcher.NONE || wanted == null) {
          return attribute != NameMatcher.NONE;
        }
        value.clear();
        content.appendValue(attribute, value);
        return value.contentEquals(wanted);
      }

      private boolean anyContains(Content content, int tag) {
        String part = test.value();
        for (int i = 0; part != null && i < content.attributeCount(tag); i++) {
          int attribute = content.attribute(tag, i);
          if (name.matches(content, attribute)
              && !content.isNamespaceDeclaration(attribute)
              && content.value(attribute).contains(part)) {
            return true;
          }
        }
        return false;
      }
    }
  }
}
