package io.github.xmlsort.internal.record;

import static io.github.xmlsort.internal.key.match.RecordMatcher.NO_RULE;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Mobility;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.key.match.RecordMatcher;
import io.github.xmlsort.internal.record.TriviaClassifier.Switch;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Follows the open elements of a document, and says of each new one whether it is a record. That
 * takes more than its path: the root cannot move, nor can a record in another of the same rule
 * unless the rule is recursive, nor anything after {@code <!-- xmlsort:off -->}.
 */
final class RecordFinder {
  private static final int SWITCHED_ON = Integer.MAX_VALUE;

  /** The finder's part of a {@link Checkpoint}. */
  record State(List<Integer> openRules, int offDepth, RecordMatcher.State paths) {}

  private final Diagnostics diagnostics;
  private final boolean wantsEveryRecord;
  private final Rule[] rules;
  private final Mobility[] mobility;
  private final RecordMatcher matcher;
  private final TriviaClassifier trivia;

  /** For each open element from depth 1 on, the rule that it matches, whether it moves or not. */
  private int[] openRules = new int[16];

  /** For each rule, how many open elements match it. */
  private final int[] openCounts;

  /** How many open elements match a rule that sorts attributes. */
  private int attributeScopes;

  private int depth;

  /** The depth of the element in which sorting was switched off. */
  private int offDepth = SWITCHED_ON;

  private boolean severalRoots;

  RecordFinder(SortContext context, ReaderPolicy policy, RuleSummary summary) {
    List<CompiledRule> compiled = context.rules();
    this.diagnostics = context.diagnostics();
    this.wantsEveryRecord = policy.wantsEveryRecord();
    this.rules = new Rule[compiled.size()];
    this.mobility = new Mobility[rules.length];
    this.openCounts = new int[rules.length];
    this.matcher = new RecordMatcher(compiled, summary.sortsAttributes(), diagnostics);
    this.trivia = new TriviaClassifier(summary);
    for (int rule = 0; rule < rules.length; rule++) {
      rules[rule] = compiled.get(rule).rule();
      mobility[rule] = diagnostics.coverage(compiled.get(rule)).mobility();
      if (policy.sorts()) {
        mobility[rule].markExpectedToMove();
      }
    }
  }

  void allowSeveralRoots() {
    severalRoots = true;
  }

  int depth() {
    return depth;
  }

  /** Takes a start tag. Returns the index of its rule if it is a record, or else NO_RULE. */
  int enter(Tape tape, int token) {
    // An element that comes from an entity has no bytes of its own that could move.
    int rule = tape.hasBytes(token) ? match(tape, token) : NO_RULE;
    boolean isRecord = rule != NO_RULE && (mayMove(rule) || wantsEveryRecord);
    push(rule);
    return isRecord ? rule : NO_RULE;
  }

  /** Takes an end tag. */
  void leave() {
    if (offDepth == depth) {
      offDepth = SWITCHED_ON;
    }
    count(openRules[depth--], -1);
  }

  /** Says that the element around a fragment, whose start tag was never seen, ends here. */
  void leaveUnseenParent() {
    offDepth = SWITCHED_ON;
  }

  /** Takes a comment, and tells whether it switches sorting off or on. */
  boolean takeSwitch(Tape tape, int comment) {
    Switch found = wantsEveryRecord ? Switch.NONE : trivia.switchIn(tape, comment);
    if (found != Switch.NONE) {
      offDepth = found == Switch.ON ? SWITCHED_ON : Math.min(offDepth, depth);
    }
    return found != Switch.NONE;
  }

  /** Tells whether the attributes of the element just entered are to be sorted. */
  boolean sortsAttributes() {
    return attributeScopes > 0 && offDepth == SWITCHED_ON;
  }

  State state() {
    List<Integer> open = new ArrayList<>();
    for (int level = 1; level <= depth; level++) {
      open.add(openRules[level]);
    }
    return new State(List.copyOf(open), offDepth, matcher.state(depth));
  }

  /** Must come before any token. */
  void restore(State state) {
    for (int rule : state.openRules()) {
      push(rule);
    }
    offDepth = state.offDepth();
    matcher.restore(state.paths());
  }

  private int match(Tape tape, int token) {
    int rule = matcher.enter(tape.content(), tape.item(token), depth + 1);
    if (rule == NO_RULE) {
      return NO_RULE;
    }
    if (openCounts[rule] > 0 && !rules[rule].recursive()) {
      mobility[rule].markNested();
      return NO_RULE;
    }
    diagnostics.countRecord();
    return rule;
  }

  private boolean mayMove(int rule) {
    if (offDepth != SWITCHED_ON) {
      mobility[rule].markMovable(); // the document wants it so, which needs no note
      return false;
    }
    if (depth == 0 && !severalRoots) {
      mobility[rule].markRoot(); // it has no siblings, so it need not be held, however large
      return false;
    }
    return true;
  }

  private void push(int rule) {
    if (++depth == openRules.length) {
      openRules = Arrays.copyOf(openRules, 2 * depth);
    }
    openRules[depth] = rule;
    count(rule, 1);
  }

  private void count(int rule, int change) {
    if (rule != NO_RULE) {
      openCounts[rule] += change;
      attributeScopes += rules[rule].sortAttributes() ? change : 0;
    }
  }
}
