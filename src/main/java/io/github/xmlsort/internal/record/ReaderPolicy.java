package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.context.CompiledRule;
import org.jspecify.annotations.Nullable;

/** How a job wants its documents read, beyond what the rules say. The defaults suit most. */
public interface ReaderPolicy {
  /** Tells whether it also wants the records that cannot move: the root, and those switched off. */
  default boolean wantsEveryRecord() {
    return false;
  }

  /** Tells whether it never looks at tokens, so that records may come without them. */
  default boolean readsOnlyKeys() {
    return false;
  }

  /** Tells whether each outermost record takes the white space before it, whatever its rule. */
  default boolean movesSpace() {
    return false;
  }

  /** Returns who is to be shown what stands outside the records, if anyone. */
  default @Nullable DocumentListener listener() {
    return null;
  }

  /** Tells whether it may drop records of this rule, which makes a mistyped key an error. */
  default boolean drops(CompiledRule rule) {
    return rule.rule().unique();
  }

  /** Tells whether the document is one input of a merge, whose keys are judged over all inputs. */
  default boolean readsOneOfSeveral() {
    return false;
  }

  /** Tells whether the way records fall into lists matters to its result. */
  default boolean notesSplitLists() {
    return true;
  }

  /** Tells whether its point is to reorder records, so that a rule that cannot is worth a note. */
  default boolean sorts() {
    return false;
  }

  /** Tells whether attributes that are out of order are to be reported. */
  default boolean reportsMisplaced() {
    return false;
  }
}
