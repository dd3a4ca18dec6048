package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.Coverage;
import io.github.xmlsort.internal.advice.Coverage.Fact;
import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Content;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells which rule an element belongs to. The first rule whose path matches wins, unless the
 * element is inside one that the rule skips.
 */
public final class RecordMatcher {
  public static final int NO_RULE = -1;

  private static final int NOT_SKIPPING = Integer.MAX_VALUE;

  /** How far each branch of each path has got, and since which depth each rule skips. Immutable. */
  public record State(List<List<Long>> branches, List<Integer> skipDepths)
      implements Serializable {}

  private final PathMatcher[][] branchesByRule;
  private final PathMatcher[][] skipsByRule;
  private final List<PathMatcher> all = new ArrayList<>();

  /** For each rule, the depth of the outermost element that it skips, until another is entered. */
  private final int[] skipDepths;

  private final Coverage[] coverages;

  /** The {@link Content#bitsOf bits} of all names in the paths. */
  private long names;

  public RecordMatcher(
      List<CompiledRule> rules, boolean attributesByName, Diagnostics diagnostics) {
    branchesByRule = new PathMatcher[rules.size()][];
    skipsByRule = new PathMatcher[rules.size()][];
    skipDepths = new int[rules.size()];
    coverages = new Coverage[rules.size()];
    for (int rule = 0; rule < rules.size(); rule++) {
      branchesByRule[rule] = matchersOf(rules.get(rule).path(), attributesByName);
      skipsByRule[rule] = matchersOf(rules.get(rule).skip(), attributesByName);
      skipDepths[rule] = NOT_SKIPPING;
      coverages[rule] = diagnostics.coverage(rules.get(rule));
    }
  }

  /** Returns the state inside the open element at this depth. */
  public State state(int depth) {
    List<List<Long>> states = new ArrayList<>();
    for (PathMatcher branch : all) {
      states.add(branch.state(depth));
    }
    List<Integer> skipping = new ArrayList<>();
    for (int skipDepth : skipDepths) {
      skipping.add(skipDepth <= depth ? skipDepth : NOT_SKIPPING);
    }
    return new State(List.copyOf(states), List.copyOf(skipping));
  }

  public void restore(State state) {
    for (int i = 0; i < all.size(); i++) {
      all.get(i).restore(state.branches().get(i));
    }
    for (int rule = 0; rule < skipDepths.length; rule++) {
      skipDepths[rule] = state.skipDepths().get(rule);
    }
  }

  /** Returns the index of the first rule that matches and does not skip. The root has depth 1. */
  public int enter(Content content, int tag, int depth) {
    int first = NO_RULE;
    for (int rule = branchesByRule.length - 1; rule >= 0; rule--) {
      boolean skipped = skipsByRule[rule].length > 0 && followSkip(rule, content, tag, depth);
      if (!matches(branchesByRule[rule], content, tag, depth)) {
        coverages[rule].seeOtherElement(content, tag);
        continue;
      }
      coverages[rule].mark(Fact.RECORD_MATCHED);
      if (skipped) {
        coverages[rule].mark(Fact.MOVABLE); // the rule wants it so, which needs no note
      } else {
        if (first != NO_RULE) {
          coverages[first].mark(Fact.SHADOWED);
        }
        first = rule;
      }
    }
    return first;
  }

  /**
   * Returns the {@link Content#bitsOf bits} of the names that {@link #enter} must be shown. Until a
   * path has matched, that is every name, for the sake of "did you mean".
   */
  long namesOfInterest() {
    for (Coverage coverage : coverages) {
      if (coverage.gathersNames()) {
        return -1L;
      }
    }
    return names;
  }

  /** Tells whether the rule skips the element last entered, or one around it. */
  public boolean isSkipping(int rule) {
    return skipDepths[rule] != NOT_SKIPPING;
  }

  /** Tells whether the element is inside one that the rule skips. */
  private boolean followSkip(int rule, Content content, int tag, int depth) {
    boolean matched = matches(skipsByRule[rule], content, tag, depth);
    if (depth > skipDepths[rule]) {
      return true;
    }
    skipDepths[rule] = matched ? depth : NOT_SKIPPING;
    return false;
  }

  private static boolean matches(PathMatcher[] branches, Content content, int tag, int depth) {
    boolean matched = false;
    for (PathMatcher branch : branches) {
      matched |= branch.enter(content, tag, depth); // every branch must see every element
    }
    return matched;
  }

  private PathMatcher[] matchersOf(@Nullable RecordPath path, boolean attributesByName) {
    PathMatcher[] matchers = new PathMatcher[path == null ? 0 : path.branches().size()];
    for (int i = 0; path != null && i < matchers.length; i++) {
      RecordPath.Branch branch = path.branches().get(i);
      matchers[i] = new PathMatcher(branch.steps(), branch.absolute(), attributesByName);
      all.add(matchers[i]);
      for (Step step : branch.steps()) {
        Bytes name = step.name().local() == null ? null : Bytes.of(step.name().local());
        names |= name == null ? -1L : Content.bitsOf(name, 0, name.length());
      }
    }
    return matchers;
  }
}
