package io.github.xmlsort.internal.key.match;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.key.syntax.AttributeTest;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.tape.Content;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One step of a path: a name, tests of attributes, and perhaps a position among siblings. */
final class StepMatcher {
  private final NameMatcher name;
  private final NameMatcher[] attributes;
  private final @Nullable Bytes[] values;
  private final int position;
  private final int testsBeforePosition;
  private final boolean attributesByName;
  private final Bytes value = new Bytes();

  /** For each depth, how many siblings there have counted towards the position. */
  private long[] counted = new long[2];

  StepMatcher(Step step, boolean attributesByName) {
    this.name = new NameMatcher(step.name());
    this.attributes = new NameMatcher[step.tests().size()];
    this.values = new Bytes[attributes.length];
    this.position = step.position();
    this.testsBeforePosition = position == 0 ? attributes.length : step.testsBeforePosition();
    this.attributesByName = attributesByName;
    for (int i = 0; i < attributes.length; i++) {
      AttributeTest test = step.tests().get(i);
      attributes[i] = new NameMatcher(test.name());
      values[i] = test.value() == null ? null : Bytes.of(test.value());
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
      int attribute = attributes[i].findAttribute(content, tag, attributesByName);
      if (attribute == NameMatcher.NONE || !hasValue(content, attribute, values[i])) {
        return false;
      }
    }
    return true;
  }

  private boolean hasValue(Content content, int attribute, @Nullable Bytes wanted) {
    if (wanted == null) {
      return true;
    }
    value.clear();
    content.appendValue(attribute, value);
    return value.contentEquals(wanted);
  }
}
