package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.document.ReferenceReader;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.ReferenceOrder;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Caches the reference orders of a batch. A hundred translations may all be sorted {@code --like}
 * one original, which is then read only once. Thread-safe.
 */
final class ReferenceFiles {
  private final Settings settings;
  private final Map<List<Rule>, List<CompiledRule>> ready = new HashMap<>();

  /** Reads them all, so that a bad one ends the run before anything is written. */
  ReferenceFiles(List<Batch.Task> tasks, Settings settings) throws XmlSortException {
    this.settings = settings;
    for (Batch.Task task : tasks) {
      rulesOf(task);
    }
  }

  /** Returns the real paths of the reference files of these rules. */
  static List<Path> namedBy(List<CompiledRule> rules) {
    return ReferenceReader.filesOf(rules).stream().map(Batch::realPath).toList();
  }

  /** Returns the task's rules, ready for use. */
  synchronized List<CompiledRule> rulesOf(Batch.Task task) throws XmlSortException {
    if (!CompiledRule.awaitReferenceOrders(task.rules())) {
      return task.rules();
    }
    List<Rule> key = task.rules().stream().map(CompiledRule::rule).toList();
    List<CompiledRule> rules = ready.get(key);
    if (rules == null) {
      long held = ready.values().stream().mapToLong(ReferenceReader::bytesOf).sum();
      rules = ReferenceReader.read(task.rules(), settings, held);
      ready.put(key, rules);
    }
    // Equal rules may differ in what else they carry, such as their preset.
    List<CompiledRule> own = new ArrayList<>(task.rules());
    for (int i = 0; i < own.size(); i++) {
      ReferenceOrder reference = rules.get(i).order().reference();
      if (reference != null) {
        own.set(i, own.get(i).withLike(reference));
      }
    }
    return own;
  }

  /** Drops the keys of a file that has been rewritten. */
  synchronized void forget(Path realPath) {
    ready.values().removeIf(rules -> namedBy(rules).contains(realPath));
  }
}
