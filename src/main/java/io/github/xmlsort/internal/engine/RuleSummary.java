package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.rule.Rule;
import java.util.List;

/**
 * The features that at least one rule of a run uses, such as attached comments. The reader asks
 * here so that it can leave out the work for all others.
 */
final class RuleSummary {
  private boolean attachesComments;
  private boolean keepsHeadings;
  private boolean splitsAtBlankLines;
  private boolean movesSpace;
  private boolean sortsAttributes;
  private boolean keepsMixed;
  private boolean drops;
  private boolean pins;
  private boolean ordersByComments;
  private boolean holdsRecords;
  private boolean hasUnits;
  private boolean dropsByIdentity;
  private boolean warnsOfRepeats;
  private final List<CompiledRule> identities;
  private boolean namesakesJoin = true;

  RuleSummary(List<CompiledRule> rules, ReaderPolicy policy) {
    movesSpace = policy.has(Trait.MOVES_SPACE);
    for (CompiledRule compiled : rules) {
      Rule rule = compiled.rule();
      attachesComments |= rule.comments() != Rule.Comments.SPLIT || compiled.watchesComments();
      keepsHeadings |= rule.comments() == Rule.Comments.HEADINGS;
      splitsAtBlankLines |= rule.blankLines() == Rule.BlankLines.SPLIT;
      movesSpace |= rule.blankLines() == Rule.BlankLines.MOVE;
      sortsAttributes |= rule.sortAttributes();
      keepsMixed |= rule.mixed() == Rule.Mixed.KEEP;
      drops |= policy.drops(compiled);
      ordersByComments |= ordersByComments(compiled, policy);
      pins |= !compiled.path().pinningTexts().isEmpty();
      boolean takesSiblings = rule.siblings() == Rule.Siblings.ATTACH;
      hasUnits |= takesSiblings;
      dropsByIdentity |= compiled.dropsByIdentity();
      warnsOfRepeats |= rule.warnRepeats();
      holdsRecords |=
          takesSiblings
              || dropsByIdentity
              || pins
              || rules.size() > 1
              || rule.recursive()
              || rule.sortAttributes();
      namesakesJoin &=
          !compiled.path().tellsNamesakesApart()
              && !splitsAtBlankLines
              && !keepsMixed
              && !takesSiblings;
    }
    identities = dropsByIdentity ? CompiledRule.identitiesOf(rules) : List.of();
  }

  boolean dropsByIdentity() {
    return dropsByIdentity;
  }

  /** Returns the identities by which records are dropped. */
  List<CompiledRule> identities() {
    return identities;
  }

  boolean warnsOfRepeats() {
    return warnsOfRepeats;
  }

  /** If not, a comment stays whatever follows it, and need not wait in memory. */
  boolean attachesComments() {
    return attachesComments;
  }

  /**
   * Tells whether attached comments order records that {@code content()} calls equal. Otherwise the
   * result would depend on the order of the input. Where repeats are dropped, those must tie.
   */
  static boolean ordersByComments(CompiledRule rule, ReaderPolicy policy) {
    return rule.rule().comments() != Rule.Comments.SPLIT
        && rule.order().endsInContent()
        && !policy.drops(rule);
  }

  boolean ordersByComments() {
    return ordersByComments;
  }

  boolean keepsHeadings() {
    return keepsHeadings;
  }

  boolean splitsAtBlankLines() {
    return splitsAtBlankLines;
  }

  /** Tells whether a parent's first record may take along what stands before it. */
  boolean takesLeadingTrivia() {
    return attachesComments || movesSpace;
  }

  boolean sortsAttributes() {
    return sortsAttributes;
  }

  boolean keepsMixed() {
    return keepsMixed;
  }

  /** Tells whether a record may have to stay because of a text in it. */
  boolean pins() {
    return pins;
  }

  boolean drops() {
    return drops;
  }

  /** Tells whether something inside a record may change, or only later tokens show its end. */
  boolean holdsRecords() {
    return holdsRecords;
  }

  /** Tells whether a record may take its siblings along. */
  boolean hasUnits() {
    return hasUnits;
  }

  /** See {@link RecordReader#namesakesJoin}. */
  boolean namesakesJoin() {
    return namesakesJoin;
  }
}
