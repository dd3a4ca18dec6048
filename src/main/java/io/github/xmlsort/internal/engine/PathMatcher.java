package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.AttributeTest;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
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

  /** Must precede {@link #enter} if a step tests a child. The whole element is on this tape. */
  void lookAt(Tape tape, int token) {
    for (StepMatcher step : steps) {
      step.lookAt(tape, token);
    }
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

  /** One step of a path: a name, tests, and perhaps a position among siblings. */
  private static final class StepMatcher {
    private final NameMatcher name;
    private final TestMatcher[] tests;
    private final int position;
    private final int testsBeforePosition;

    /** For each depth, how many siblings there have counted towards the position. */
    private long[] counted = new long[2];

    private @Nullable Tape tape;
    private int token;

    StepMatcher(Step step, boolean attributesByName) {
      this.name = new NameMatcher(step.name());
      this.tests = new TestMatcher[step.tests().size()];
      this.position = step.position();
      this.testsBeforePosition = position == 0 ? tests.length : step.testsBeforePosition();
      for (int i = 0; i < tests.length; i++) {
        Step.Test test = step.tests().get(i);
        tests[i] =
            test instanceof Step.ChildTest child
                ? new ChildMatcher(child, attributesByName)
                : new AttributeMatcher((AttributeTest) test, attributesByName);
      }
    }

    void lookAt(Tape whole, int start) {
      tape = whole;
      token = start;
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
          && passes(content, tag, testsBeforePosition, tests.length);
    }

    private boolean passes(Content content, int tag, int from, int to) {
      for (int i = from; i < to; i++) {
        if (!tests[i].matches(content, tag)) {
          return false;
        }
      }
      return true;
    }

    private interface TestMatcher {
      boolean matches(Content content, int tag);
    }

    /** Evaluates a test such as {@code [type='doi']} by looking ahead on the tape. */
    private final class ChildMatcher implements TestMatcher {
      private final StepMatcher child;
      private final @Nullable Bytes wanted;
      private final boolean negated;
      private final Bytes text = new Bytes();

      ChildMatcher(Step.ChildTest test, boolean attributesByName) {
        this.child = new StepMatcher(test.child(), attributesByName);
        this.wanted = test.value() == null ? null : Bytes.of(test.value());
        this.negated = test.negated();
      }

      @Override
      public boolean matches(Content content, int tag) {
        Tape whole = Objects.requireNonNull(tape);
        child.restartCount(1);
        for (int at = token + 1, depth = 0; depth >= 0; depth += whole.depthChange(at++)) {
          if (depth == 0 && whole.kind(at) == Kind.START) {
            child.lookAt(whole, at);
            if (child.matches(content, whole.item(at), 1) && hasWantedText(whole, at)) {
              return !negated;
            }
          }
        }
        return negated;
      }

      private boolean hasWantedText(Tape whole, int start) {
        if (wanted == null) {
          return true;
        }
        text.clear();
        for (int at = start + 1, depth = 0; depth >= 0; depth += whole.depthChange(at++)) {
          if (whole.kind(at) == Kind.TEXT || whole.kind(at) == Kind.SPACE) {
            whole.appendValue(at, text);
          }
        }
        return text.contentEquals(wanted);
      }
    }

    /** Evaluates a test such as {@code [@lang='en']} on a start tag. */
    private static final class AttributeMatcher implements TestMatcher {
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

      @Override
      public boolean matches(Content content, int tag) {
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
