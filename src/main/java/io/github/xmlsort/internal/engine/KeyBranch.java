package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TemplateSample;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Follows one alternative of a key path, such as the {@code @id} of {@code @name|@id}, through a
 * record. If it matches several times, the shallowest match wins, and of those the first.
 */
final class KeyBranch {
  private static final int NOWHERE = Integer.MAX_VALUE;

  final Bytes value = new Bytes();

  /** See {@link PathMatcher#lengthsOfInterest}. */
  final long lengthsOfInterest;

  private final PathMatcher path;
  private final KeyPath.Target target;
  private final @Nullable NameMatcher attribute;
  private final boolean attributesByName;
  private final boolean seeksRivals;
  private final int up;
  private final String attributeSpelled;
  private final @Nullable KeyPathMatcher counter;
  private long count;
  private @Nullable String ancestorValue;
  private int matchDepth = NOWHERE;
  private int matchedItem;
  private boolean collecting;
  private boolean hasRival;

  KeyBranch(KeyPath.Branch branch, boolean attributesByName, boolean seeksRivals) {
    this.seeksRivals = seeksRivals;
    NameTest attributeName = branch.attribute();
    this.path = new PathMatcher(branch.steps(), branch.anchored(), attributesByName);
    this.lengthsOfInterest = PathMatcher.lengthsOfInterest(branch.steps());
    this.target = branch.target();
    this.attribute = attributeName == null ? null : new NameMatcher(attributeName);
    this.attributesByName = attributesByName;
    this.up = branch.up();
    KeyPath counted = branch.counted();
    this.counter = counted == null ? null : new KeyPathMatcher(List.of(counted));
    this.attributeSpelled = up == 0 ? "" : String.valueOf(attributeName);
  }

  /** See {@link KeyExtractor#setAncestors}. */
  void setAncestors(List<Map<String, String>> ancestors) {
    boolean exists = up > 0 && up <= ancestors.size();
    ancestorValue = exists ? ancestors.get(up - 1).get(attributeSpelled) : null;
  }

  void restart() {
    matchDepth = NOWHERE;
    collecting = false;
    hasRival = false;
    count = 0;
    value.clear();
  }

  /** See {@link PathMatcher#lookAt}. */
  void lookAt(Tape tape, int token) {
    path.lookAt(tape, token);
    if (counter != null) {
      counter.lookAt(tape, token);
    }
  }

  /** Returns the value, once the record has ended. */
  Bytes finish() {
    if (counter != null) {
      value.write(Long.toString(count));
    }
    return value;
  }

  boolean hasMatch() {
    return matchDepth != NOWHERE || count > 0;
  }

  /** Tells whether a second match is as shallow as the first, if it was asked to look for one. */
  boolean hasRival() {
    return hasRival;
  }

  /** Returns the attribute or the tag that is the match. */
  int matchedItem() {
    return hasMatch() ? matchedItem : TemplateSample.NO_MATCH;
  }

  /** Tells whether it is inside the element whose text is the value. */
  boolean isCollecting() {
    return collecting;
  }

  /** Tells whether a text directly in the element at this depth is part of the value. */
  boolean takesText(int depth) {
    return collecting && (depth == matchDepth || target == KeyPath.Target.TEXT);
  }

  /** Tells whether the rest of the record cannot change the value. */
  boolean isSettled() {
    return matchDepth == path.length() && !collecting && !(seeksRivals && matchDepth > 0);
  }

  /** Returns true if this element is a new best match. The record itself has depth 0. */
  boolean enter(Content content, int tag, int depth) {
    if (counter != null) {
      count += counter.enter(content, tag, depth).size();
      return false;
    }
    if (seeksRivals && depth == matchDepth) {
      hasRival |= matches(content, tag, depth);
    }
    if (depth >= matchDepth || !path.enter(content, tag, depth)) {
      return false;
    }
    if (up > 0) {
      return takeAncestorValue();
    }
    int item = attribute == null ? tag : attribute.findAttribute(content, tag, attributesByName);
    if (item == NameMatcher.NONE) {
      return false;
    }
    matchDepth = depth;
    matchedItem = item;
    hasRival = false;
    value.clear();
    if (attribute != null) {
      content.appendValue(item, value);
    } else if (target == KeyPath.Target.NAME) {
      content.appendLocalName(tag, value);
    } else {
      // The values of content() and position() are made elsewhere.
      collecting = target == KeyPath.Target.TEXT || target == KeyPath.Target.OWN_TEXT;
    }
    return true;
  }

  private boolean takeAncestorValue() {
    if (ancestorValue == null) {
      return false;
    }
    matchDepth = 0;
    value.write(ancestorValue);
    return true;
  }

  /** Is called in place of {@link #enter} to find every match, and keeps no value. */
  boolean matches(Content content, int tag, int depth) {
    return path.enter(content, tag, depth)
        && (attribute == null
            || attribute.findAttribute(content, tag, attributesByName) != NameMatcher.NONE);
  }

  /** Returns true if the element whose text was collected ends here. */
  boolean leave(int depth) {
    boolean ends = collecting && depth == matchDepth;
    collecting &= !ends;
    return ends;
  }
}
