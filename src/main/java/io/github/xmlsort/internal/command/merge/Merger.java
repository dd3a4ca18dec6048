package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges documents. Immutable and thread-safe.
 *
 * @param sort whether they may be unsorted
 * @param wrap the name of a new root, if each of their roots is to be a record in it
 * @param deletes the paths of the elements that hold keys to drop from earlier documents
 */
public record Merger(
    List<CompiledRule> rules,
    Settings settings,
    boolean sort,
    @Nullable String wrap,
    List<String> deletes) {
  /** Their records are whole sections: two property lists would give a root with two dicts. */
  private static final List<String> PRESETS_WITHOUT_A_LIST =
      List.of("android-layout", "pom", "plist", "canonical");

  public Merger(List<CompiledRule> rules, Settings settings, boolean sort) {
    this(rules, settings, sort, null, List.of());
  }

  /** Merges into a stream, which is flushed. */
  public Diagnostics merge(List<Input> inputs, OutputStream out) throws XmlSortException {
    return merge(inputs, Output.to(out, ""), new InputFiles(inputs, null, false));
  }

  /** Merges into a file, which may be one of the inputs. */
  public Diagnostics merge(List<Input> inputs, Path out, boolean removeInputs)
      throws XmlSortException {
    return merge(inputs, Output.to(out), new InputFiles(inputs, out, removeInputs));
  }

  /** Refuses the presets whose files cannot be merged. */
  public static void requireOneList(List<CompiledRule> rules) {
    for (CompiledRule rule : rules) {
      String preset = rule.preset();
      if (preset != null && PRESETS_WITHOUT_A_LIST.contains(preset)) {
        throw new UsageException(
            "the preset " + preset + " has no single list to merge; name the records instead");
      }
    }
  }

  private Diagnostics merge(List<Input> inputs, Output output, InputFiles files)
      throws XmlSortException {
    if (inputs.isEmpty()) {
      throw new UsageException("there are no files to merge");
    }
    if (wrap == null) {
      requireOneList(rules);
    }
    for (CompiledRule rule : rules) {
      rule.order().refusePosition("in merge; merge by another key, and sort the result");
    }
    Wrapper wrapper = wrap == null ? null : new Wrapper(wrap);
    settings.requireTempDir();
    List<CompiledRule> ready = new Processor(rules, settings).withReferenceOrders().rules();
    if (!deletes.isEmpty()) {
      // To the reader a deletion ends a list, but the merge joins it again.
      ready = ready.stream().map(rule -> rule.with(CompiledRule.Flag.EXPECTS_SPLITS)).toList();
    }
    Diagnostics diagnostics = settings.newDiagnostics();
    Place nowhere = new Place(inputs.get(0).name(), 0, 0);
    try {
      files.requireSafeOutput();
      // An open input holds a record. If that is the whole file, only one may be open at a time.
      MergePlan plan = new MergePlan(settings, inputs.size(), sort || wrapper != null);
      SortContext context = new SortContext(ready, plan.sharedSettings(), diagnostics);
      try (MergeOperation operation =
          new MergeOperation(new MergeContext(context, plan, files, wrapper, deletes))) {
        operation.run(inputs, output);
      }
      files.removeIfWanted(diagnostics);
    } catch (IOException e) {
      throw Errors.placed(e, nowhere, settings);
    } catch (OutOfMemoryError e) {
      throw Errors.outOfMemory(e, nowhere, settings);
    }
    diagnostics.tell(settings.listener());
    return diagnostics;
  }
}
