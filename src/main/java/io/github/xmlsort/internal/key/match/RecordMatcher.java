package io.github.xmlsort.internal.key.match;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Coverage;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.xml.tape.Content;
import java.util.ArrayList;
import java.util.List;

/** Says which rule, if any, an element belongs to. */
public final class RecordMatcher {
  public static final int NO_RULE = -1;

  /** How far each branch of each rule's path has got. Immutable. */
  public record State(List<List<Long>> branches) {}

  private final PathMatcher[][] branchesByRule;
  private final Coverage[] coverages;

  public RecordMatcher(
      List<CompiledRule> rules, boolean attributesByName, Diagnostics diagnostics) {
    branchesByRule = new PathMatcher[rules.size()][];
    coverages = new Coverage[rules.size()];
    for (int rule = 0; rule < rules.size(); rule++) {
      List<RecordPath.Branch> branches = rules.get(rule).path().branches();
      branchesByRule[rule] = new PathMatcher[branches.size()];
      for (int i = 0; i < branches.size(); i++) {
        RecordPath.Branch branch = branches.get(i);
        branchesByRule[rule][i] =
            new PathMatcher(branch.steps(), branch.absolute(), attributesByName);
      }
      coverages[rule] = diagnostics.coverage(rules.get(rule));
    }
  }

  /** Returns the state inside the open element at this depth. */
  public State state(int depth) {
    List<List<Long>> states = new ArrayList<>();
    for (PathMatcher[] branches : branchesByRule) {
      for (PathMatcher branch : branches) {
        states.add(branch.state(depth));
      }
    }
    return new State(List.copyOf(states));
  }

  public void restore(State state) {
    int next = 0;
    for (PathMatcher[] branches : branchesByRule) {
      for (PathMatcher branch : branches) {
        branch.restore(state.branches().get(next++));
      }
    }
  }

  /** Returns the index of the first rule that matches. The root has depth 1. */
  public int enter(Content content, int tag, int depth) {
    int first = NO_RULE;
    for (int rule = branchesByRule.length - 1; rule >= 0; rule--) {
      boolean matched = false;
      for (PathMatcher branch : branchesByRule[rule]) {
        matched |= branch.enter(content, tag, depth); // every branch must see every element
      }
      if (matched) {
        if (first != NO_RULE) {
          coverages[first].mobility().markShadowed();
        }
        first = rule;
        coverages[rule].markRecord();
      } else if (coverages[rule].lacksRecords()) {
        coverages[rule].inDocument().addElement(content, tag);
      }
    }
    return first;
  }
}
