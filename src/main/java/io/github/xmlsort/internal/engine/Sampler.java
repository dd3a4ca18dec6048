package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.Coverage;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TemplateSample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Picks one record of each tape as a {@link TemplateSample}. The tokenizer makes a template of its
 * markup, and then reads later records with the same markup as one token each, which is called
 * folding.
 *
 * <p>That is sound only if names alone decide which elements are records and where their keys are.
 * A test such as {@code [@type='doi']} depends on a value, and so rules it out.
 */
final class Sampler {
  private final CompiledRule rule;
  private final Coverage coverage;

  /**
   * Until every key has matched, the names in records are gathered for a warning. What a reader of
   * a range has seen may be thrown away, so only what it was told at its start counts.
   */
  private boolean mayLackKeys;

  // The tape's last record that was tokenized in full, if there is one.
  private int from;
  private int to;

  private Sampler(CompiledRule rule, Coverage coverage) {
    this.rule = rule;
    this.coverage = coverage;
  }

  /** Returns null if the records of this run cannot be folded. */
  static @Nullable Sampler of(SortContext context, ReaderPolicy policy, RuleSummary rules) {
    if (context.rules().isEmpty() || rules.holdsRecords() || !policy.has(Trait.READS_ONLY_KEYS)) {
      return null;
    }
    CompiledRule rule = context.rules().get(0);
    boolean byNames =
        goesByNames(rule.path()) && goesByNames(rule.skip()) && areLeaves(rule.order().paths());
    return byNames ? new Sampler(rule, context.diagnostics().coverage(rule)) : null;
  }

  /** The reader starts in the middle of a document. */
  void restart() {
    mayLackKeys = coverage.lacksKeys();
  }

  /** Is told of a record that lies in the tokens {@code [start, end)} and is not folded. */
  void see(int start, int end) {
    from = start;
    to = end;
  }

  void endTape(Tape tape) {
    if (from < to && tape.wantsSample() && !mayLackKeys && !coverage.lacksKeys()) {
      // The reader's own extractor may be in the middle of the next record.
      KeyExtractor extractor =
          new KeyExtractor(rule.order().paths(), false, rule.rule().unique(), coverage);
      extractor.read(tape, from, to);
      if (extractor.pathWithRival() < 0) { // such a record must be read in full to get its warning
        tape.setSample(new TemplateSample(from, to, extractor.matchedItems()));
      }
    }
    to = 0;
  }

  private static boolean goesByNames(@Nullable RecordPath path) {
    for (int i = 0; path != null && i < path.branches().size(); i++) {
      if (hasTests(path.branches().get(i).steps())) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether each key is a text or an attribute of the record that is found by names. */
  private static boolean areLeaves(List<KeyPath> paths) {
    for (KeyPath path : paths) {
      for (KeyPath.Branch branch : path.branches()) {
        boolean isValue =
            branch.target() == KeyPath.Target.TEXT || branch.target() == KeyPath.Target.ATTRIBUTE;
        if (!isValue || branch.up() > 0 || hasTests(branch.steps())) {
          return false;
        }
      }
    }
    return true;
  }

  private static boolean hasTests(List<Step> steps) {
    for (Step step : steps) {
      if (!step.tests().isEmpty()) {
        return true;
      }
    }
    return false;
  }
}
