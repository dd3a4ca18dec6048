package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Run;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** What is done with the lists of a document: sorting, checking, or a subcommand's work. */
public interface Job {
  /** Sorts every list. */
  Job SORT =
      new Job() {
        @Override
        public Arranger arranger(Run run, CompiledRule rule) {
          return new Sorting(run, rule);
        }

        @Override
        public boolean sorts() {
          return true;
        }
      };

  /** Finds what sorting would change. Its output means nothing. */
  Job CHECK =
      new Job() {
        @Override
        public Arranger arranger(Run run, CompiledRule rule) {
          return new Checking(run, rule, null);
        }

        @Override
        public Arranger innerArranger(Run run, CompiledRule rule) {
          return new Checking(run, rule, new Sorting(run, rule));
        }

        @Override
        public boolean sorts() {
          return true;
        }

        @Override
        public boolean reportsMisplaced() {
          return true;
        }
      };

  /** Makes an arranger for lists that are inside no other record. Their bodies are stored bytes. */
  Arranger arranger(Run run, CompiledRule rule) throws IOException;

  /** Makes an arranger for lists inside a record. Their bodies can be moved but not read. */
  default Arranger innerArranger(Run run, CompiledRule rule) throws IOException {
    return new Sorting(run, rule);
  }

  /** Tells whether it also wants the records that cannot move: the root, and those switched off. */
  default boolean wantsEveryRecord() {
    return false;
  }

  /** Tells whether each outermost record takes the white space before it, whatever its rule. */
  default boolean movesSpace() {
    return false;
  }

  /** Returns who is to be shown what stands outside the records, if anyone. */
  default @Nullable Onlooker onlooker() {
    return null;
  }

  /** Tells whether it may drop records of this rule, which makes a mistyped key an error. */
  default boolean drops(CompiledRule rule) {
    return rule.rule().unique();
  }

  /** Tells whether the way records fall into lists matters to its result. */
  default boolean notesSplitLists() {
    return true;
  }

  /** Tells whether its point is to reorder records, so that a rule that cannot is worth a note. */
  default boolean sorts() {
    return false;
  }

  default boolean reportsMisplaced() {
    return false;
  }
}
