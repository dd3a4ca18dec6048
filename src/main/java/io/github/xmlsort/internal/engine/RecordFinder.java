package io.github.xmlsort.internal.engine;

import static io.github.xmlsort.internal.engine.RecordMatcher.NO_RULE;

import io.github.xmlsort.internal.advice.Coverage;
import io.github.xmlsort.internal.advice.Coverage.Fact;
import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.OpenScopes.Scope;
import io.github.xmlsort.internal.engine.TriviaClassifier.Switch;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.rule.Rule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.xml.XMLConstants;
import org.jspecify.annotations.Nullable;

/**
 * Follows the tokens of a document, and says where records start and end. That takes more than a
 * path: the root cannot move, nor can a record in another of the same rule unless the rule is
 * recursive, nor anything after {@code <!-- xmlsort:off -->}.
 *
 * <p>A record that takes its siblings along is a <i>unit</i>. It ends before the next record of its
 * rule, before text or a switch, or with its parent. Records of other rules are inside it, except
 * those of an earlier rule that takes siblings too: an {@code h2} ends the section of an {@code
 * h3}.
 */
final class RecordFinder {
  private static final int SWITCHED_ON = Integer.MAX_VALUE;

  /** Looking ahead further, at each level of a deep element, would take quadratic time. */
  private static final int LONGEST_PLAIN = 64;

  private static final Bytes SPACE = Bytes.of("space");

  /** The finder's part of a {@link Checkpoint}. */
  record State(
      List<OpenScopes.State> scopes,
      int offDepth,
      RecordMatcher.State paths,
      RecordMatcher.State identities,
      DocumentHead head)
      implements Serializable {}

  private final Diagnostics diagnostics;
  private final boolean wantsEveryRecord;
  private final RuleSummary summary;
  private final boolean[] takesSiblings;
  private final boolean[] recursive;
  private final boolean[] sortsAttributes;
  private final Coverage[] coverage;
  private final RecordMatcher matcher;
  private final RecordMatcher identities;
  private final TriviaClassifier trivia;
  private final OpenScopes scopes;
  private final PresetGate format;
  private final @Nullable AncestorAttributes asked;
  private int depth;

  /** The depth of the element in which sorting was switched off. */
  private int offDepth = SWITCHED_ON;

  private boolean severalRoots;

  // What the latest token does
  private int unitsEnded;
  private int ruleStarted;
  private int identityStarted = NO_RULE;
  private boolean startsAmongText;
  private List<Map<String, String>> ancestors = List.of();
  private boolean isSwitch;
  private int ruleParted = NO_RULE;
  private Scope elementEnded = new Scope();

  RecordFinder(SortContext context, ReaderPolicy policy, RuleSummary summary, PresetGate format) {
    List<CompiledRule> compiled = context.rules();
    this.diagnostics = context.diagnostics();
    this.wantsEveryRecord = policy.has(Trait.IGNORES_LISTS);
    this.severalRoots = context.isLenient();
    this.summary = summary;
    this.format = format;
    this.takesSiblings = new boolean[compiled.size()];
    this.recursive = new boolean[compiled.size()];
    this.sortsAttributes = new boolean[compiled.size()];
    this.coverage = new Coverage[compiled.size()];
    this.matcher = new RecordMatcher(compiled, summary.sortsAttributes(), diagnostics);
    this.trivia = new TriviaClassifier(summary);
    this.scopes = new OpenScopes(compiled.size());
    this.identities =
        new RecordMatcher(summary.identities(), summary.sortsAttributes(), new Diagnostics());
    List<CompiledRule> withKeys = new ArrayList<>(compiled);
    withKeys.addAll(summary.identities());
    this.asked = AncestorAttributes.of(withKeys, summary.sortsAttributes());
    for (int rule = 0; rule < compiled.size(); rule++) {
      Rule options = compiled.get(rule).rule();
      takesSiblings[rule] = options.siblings() == Rule.Siblings.ATTACH;
      recursive[rule] = options.recursive();
      sortsAttributes[rule] = options.sortAttributes();
      coverage[rule] = diagnostics.coverage(compiled.get(rule));
      if (policy.has(Trait.SORTS)) {
        coverage[rule].mark(Fact.EXPECTED_TO_MOVE);
      }
    }
  }

  void allowSeveralRoots() {
    severalRoots = true;
  }

  /** Takes the next token. The methods that follow say what it does. */
  void take(Tape tape, int token) {
    unitsEnded = 0;
    ruleStarted = NO_RULE;
    isSwitch = false;
    ruleParted = NO_RULE;
    switch (tape.kind(token)) {
      case START -> enter(tape, token);
      case END -> leave();
      case TEXT -> {
        interruptUnits();
        scopes.top().holdsText = true;
      }
      case COMMENT -> takeComment(tape, token);
      case SPACE, OTHER -> {}
    }
  }

  /**
   * Returns the token after the element that starts here, if that is <i>plain</i>: nothing in it
   * can be a record, a switch or a tag to rewrite, so it need not be taken. Otherwise returns the
   * start.
   */
  int endOfPlainElement(Tape tape, int start) {
    if (summary.hasUnits() || summary.sortsAttributes()) {
      return start;
    }
    long wanted = matcher.namesOfInterest();
    int limit = Math.min(tape.count(), start + LONGEST_PLAIN);
    for (int token = start, level = 0; token < limit; token++) {
      Kind kind = tape.kind(token);
      if (kind == Kind.COMMENT
          || (kind == Kind.START && (tape.content().nameBits(tape.item(token)) & wanted) != 0)) {
        break;
      }
      level += tape.depthChange(token);
      if (level == 0) {
        return token + 1;
      }
    }
    return start;
  }

  /** Returns how many units ended with the last element before the token. */
  int unitsEnded() {
    return unitsEnded;
  }

  /** Returns the index of the rule whose record the token starts, or NO_RULE. */
  int ruleStarted() {
    return ruleStarted;
  }

  /** Returns the index of that record's {@code <identify>}, or NO_RULE. */
  int identityStarted() {
    return identityStarted;
  }

  /** Tells whether that record's parent has had text so far, or preserves its white space. */
  boolean startsAmongText() {
    return startsAmongText;
  }

  /** Returns the attributes around that record which its keys may ask for, its parent's first. */
  List<Map<String, String>> ancestors() {
    return ancestors;
  }

  /** Tells whether the token is a comment that switches sorting off or on. */
  boolean isSwitch() {
    return isSwitch;
  }

  /** Returns the rule whose record a switch or text ends before its first sibling, or NO_RULE. */
  int ruleParted() {
    return ruleParted;
  }

  /** Describes the element, if the token is its end tag. */
  Scope elementEnded() {
    return elementEnded;
  }

  /** Returns the rule by which the attributes of a start tag are to be sorted, or NO_RULE. */
  int attributeRule() {
    return summary.sortsAttributes() && offDepth == SWITCHED_ON
        ? scopes.innermostOf(sortsAttributes, matcher)
        : NO_RULE;
  }

  /** Returns how many elements are open. */
  int depth() {
    return depth;
  }

  /** Tells whether the token follows an element of a unit, and so may yet be outside that unit. */
  boolean isBetweenSiblings() {
    return scopes.top().isUnit;
  }

  /** Ends the open element without its end tag, for a reader that has passed over its content. */
  void leave() {
    endUnits();
    if (offDepth == depth) {
      offDepth = SWITCHED_ON;
    }
    depth--;
    elementEnded = scopes.pop();
  }

  /** Ends the units in the open element without a token, and returns how many there were. */
  int endUnitsNow() {
    unitsEnded = 0;
    endUnits();
    return unitsEnded;
  }

  /**
   * Tells whether these tokens, if they came next, would start a record that ends all open units,
   * and so leave no record open. It does not take them.
   */
  boolean wouldEndUnits(Tape next) {
    int outermost = scopes.ruleOfOutermostUnit();
    for (int token = 0; outermost != NO_RULE && token < next.count(); token++) {
      Kind kind = next.kind(token);
      if (kind == Kind.START) {
        return next.hasBytes(token) && wouldStartUnit(next, token, outermost);
      }
      if (kind != Kind.SPACE
          && (kind != Kind.COMMENT || trivia.switchIn(next, token) != Switch.NONE)) {
        break;
      }
    }
    return false;
  }

  private boolean wouldStartUnit(Tape next, int token, int latestRule) {
    RecordMatcher.State before = matcher.state(depth);
    int rule = matcher.enter(next.content(), next.item(token), depth + 1);
    matcher.restore(before);
    return rule != NO_RULE
        && rule <= latestRule
        && takesSiblings[rule]
        && !format.isOff(rule)
        && (recursive[rule] || !scopes.isInside(rule));
  }

  /** Says that the element around a fragment, whose start tag was never seen, ends here. */
  void leaveUnseenParent() {
    offDepth = SWITCHED_ON;
    scopes.top().holdsText = false;
  }

  State state() {
    return new State(
        scopes.state(), offDepth, matcher.state(depth), identities.state(depth), format.state());
  }

  void restore(State state) {
    scopes.restore(state.scopes());
    depth = state.scopes().size() - 1;
    offDepth = state.offDepth();
    matcher.restore(state.paths());
    identities.restore(state.identities());
    format.restore(state.head());
  }

  private void enter(Tape tape, int token) {
    // An element that comes from an entity has no bytes of its own that could move.
    int rule = tape.hasBytes(token) ? match(tape, token) : NO_RULE;
    boolean isRecord = rule != NO_RULE && (mayMove(rule) || wantsEveryRecord);
    boolean isUnit = isRecord && takesSiblings[rule];
    if (isRecord) {
      ruleStarted = rule;
      startsAmongText = scopes.element().holdsText || scopes.top().preservesSpace;
      if (asked != null) {
        ancestors = scopes.attributes(asked.reach());
      }
    }
    if (isUnit) {
      while (scopes.top().isUnit && scopes.top().rule >= rule) {
        endUnit();
      }
      scopes.push(rule, true);
    }
    Scope element = scopes.push(rule, false);
    element.isRecord = isRecord && !isUnit;
    depth++;
    if (asked != null) {
      element.attributes = asked.pick(tape.content(), tape.item(token));
    }
    if (summary.keepsMixed()) {
      readXmlSpace(tape.content(), tape.item(token), element);
    }
  }

  private int match(Tape tape, int token) {
    if (summary.dropsByIdentity()) {
      identityStarted = identities.enter(tape.content(), tape.item(token), depth + 1);
    }
    int rule = matcher.enter(tape.content(), tape.item(token), depth + 1);
    if (rule == NO_RULE || format.isOff(rule)) {
      return NO_RULE;
    }
    if (!recursive[rule] && scopes.isInside(rule)) {
      coverage[rule].mark(Fact.NESTED);
      return NO_RULE;
    }
    diagnostics.countRecord();
    return rule;
  }

  private boolean mayMove(int rule) {
    if (offDepth != SWITCHED_ON) {
      coverage[rule].mark(Fact.MOVABLE); // the document wants it so, which needs no note
      return false;
    }
    if (depth == 0 && !severalRoots) {
      coverage[rule].mark(
          Fact.ROOT_MATCHED); // it has no siblings, so it need not be held, however large
      return false;
    }
    return true;
  }

  private static void readXmlSpace(Content content, int tag, Scope element) {
    for (int i = 0; i < content.attributeCount(tag); i++) {
      int attribute = content.attribute(tag, i);
      if (content.hasLocalName(attribute, SPACE)
          && content.prefix(attribute).equals(XMLConstants.XML_NS_PREFIX)) {
        element.preservesSpace = content.value(attribute).strip().equals("preserve");
      }
    }
  }

  private void takeComment(Tape tape, int comment) {
    Switch found = wantsEveryRecord ? Switch.NONE : trivia.switchIn(tape, comment);
    isSwitch = found != Switch.NONE;
    if (isSwitch) {
      interruptUnits();
      offDepth = found == Switch.ON ? SWITCHED_ON : Math.min(offDepth, depth);
    }
  }

  private void interruptUnits() {
    if (isBetweenSiblings() && elementEnded.rule == scopes.top().rule) {
      ruleParted = elementEnded.rule;
    }
    endUnits();
  }

  private void endUnits() {
    while (scopes.top().isUnit) {
      endUnit();
    }
  }

  private void endUnit() {
    scopes.pop();
    unitsEnded++;
  }
}
