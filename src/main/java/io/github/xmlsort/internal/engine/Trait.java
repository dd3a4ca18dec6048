package io.github.xmlsort.internal.engine;

/** A way in which a job wants its documents read, beyond what the rules say. */
public enum Trait {
  /** Its point is to reorder records, so a rule that cannot do so is worth a note. */
  SORTS,

  /** It reports what is out of order, attributes included. */
  CHECKS,

  /** It never looks at tokens, so records may come folded into one token each. */
  READS_ONLY_KEYS,

  /** It also takes the records that cannot move, such as the root, and notes no split list. */
  IGNORES_LISTS,

  /** Each outermost record takes the white space before it along, whatever its rule says. */
  MOVES_SPACE,

  /** It needs the bodies of the records that other threads have read, and not only their keys. */
  WANTS_BODIES,

  /** The document is one input of a merge, whose keys are judged over all inputs together. */
  MERGES
}
