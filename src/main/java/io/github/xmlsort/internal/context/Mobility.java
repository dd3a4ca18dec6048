package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.error.FrontEnd;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.key.syntax.Quoting;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** Whether a rule that matches something has had anything to sort, and if not, why. */
public final class Mobility implements Serializable {
  private static final long serialVersionUID = 1;

  private boolean expectedToMove;
  private boolean matchedRoot;
  private boolean matchedInsideRoot;
  private boolean shadowed;
  private boolean severalAlone;
  private boolean movable;
  private boolean hasLoneRecord;

  Mobility() {}

  /** The job is to sort. To count or to merge lone records is no mistake. */
  public void markExpectedToMove() {
    expectedToMove = true;
  }

  /** A record had another in its parent, or stays because the document says so. */
  public void markMovable() {
    movable = true;
  }

  public void markRoot() {
    matchedRoot = true;
  }

  /** An element was no record, because one around it matches the same rule. */
  public void markNested() {
    matchedInsideRoot = true;
  }

  /** An element was no record of this rule, because an earlier rule matches it too. */
  public void markShadowed() {
    shadowed = true;
  }

  /** A record was the first of this rule in its parent. */
  public void markFirstInParent() {
    severalAlone |= hasLoneRecord;
    hasLoneRecord = true;
  }

  boolean isMovable() {
    return movable;
  }

  /** Adds another document's. One record in each of many files is no sign of a wrong path. */
  void addAll(Mobility other) {
    expectedToMove |= other.expectedToMove;
    matchedRoot |= other.matchedRoot;
    matchedInsideRoot |= other.matchedInsideRoot;
    shadowed |= other.shadowed;
    severalAlone |= other.severalAlone;
    movable |= other.movable;
    hasLoneRecord |= other.hasLoneRecord;
  }

  /** Adds that of a later range of the same document. */
  void join(Mobility range) {
    severalAlone |= hasLoneRecord && range.hasLoneRecord;
    addAll(range);
  }

  /**
   * Says why the rule can move nothing, or returns null. Beside rules that do move something, one
   * whose records are alone is just waiting for a second record.
   */
  @Nullable String note(CompiledRule rule, boolean anyRuleMoves, FrontEnd frontEnd) {
    if (!expectedToMove || movable || rule.rule().sortAttributes() || rule.preset() != null) {
      return null;
    }
    String subject = "the record path " + Quoting.shown(rule.path().text()) + " can move nothing: ";
    if (hasLoneRecord) {
      return severalAlone && !anyRuleMoves
          ? subject
              + "each record is the only one in its parent; name the element that repeats,"
              + " and make this one its key"
          : null;
    }
    if (matchedRoot) {
      Hint why =
          matchedInsideRoot
              ? Hint.of(
                  "it matches the root, and what is inside a record stays;"
                      + " give a path that leaves the root out, or add ",
                  Term.RECURSIVE)
              : Hint.of(
                  "it matches only the root, which has no siblings;"
                      + " name the elements inside it",
                  Hint.of(", which ", Term.INSPECT, " shows"));
      return subject + why.in(frontEnd);
    }
    return shadowed ? subject + "an earlier rule takes all that it matches; put it first" : null;
  }
}
