package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.Merge;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One merge: opens the inputs in order, then writes the one list inside its envelope. */
final class MergeOperation implements Closeable {
  private final MergePlan plan;
  private final InputFiles files;
  private final SortContext context;
  private final MergeContext merge;

  /** The inputs that are still being read, in the order given. */
  private final ArrayDeque<MergeInput> open = new ArrayDeque<>();

  private long openWeight;

  /** Holds the records of the inputs that could not stay open, which all come before the rest. */
  private @Nullable ExternalSorter drained;

  /** The first input with records, or until one is found the very first. */
  private @Nullable MergeInput host;

  private Output.@Nullable Writer writer;

  MergeOperation(
      List<CompiledRule> rules,
      MergePlan plan,
      Diagnostics diagnostics,
      InputFiles files,
      @Nullable Wrapper wrapper)
      throws IOException {
    this.plan = plan;
    this.files = files;
    this.context = new SortContext(rules, plan.sharedSettings(), diagnostics);
    this.merge = new MergeContext(context, plan, files, wrapper);
  }

  void run(List<Input> inputs, Output output) throws IOException {
    MergeProgress progress = new MergeProgress(inputs, plan.settings().listener());
    for (int index = 0; index < inputs.size(); index++) {
      while (!plan.hasRoomBeside(openWeight)) {
        drainOldest();
      }
      files.stamp(index);
      MergeInput source = MergeInput.open(inputs.get(index), index, merge, progress.ofOneInput());
      open.addLast(source);
      if (source.isInArchive()) {
        files.markArchive(index);
      }
      openWeight += source.weight();
      source.readToFirstRecord();
      considerAsHost(source, output);
      while (!open.isEmpty() && (!plan.staysOpen(index) || mustBeReadWhole(source))) {
        drainOldest();
      }
    }
    write(requireNonNull(host), output, progress);
  }

  @Override
  public void close() throws IOException {
    try (context) {
      for (MergeInput source : open) {
        source.close();
      }
    } finally {
      if (writer != null) {
        writer.close();
      }
    }
  }

  private void considerAsHost(MergeInput source, Output output) throws IOException {
    if (host != null && !source.isHost()) {
      source.envelope().close();
      return;
    }
    if (host != null) {
      host.envelope().close();
    }
    host = source;
    if (source.isHost()) {
      writer(source, output); // refuses a wrong target before the work, not after it
    }
  }

  /**
   * With gathered records, the host's envelope must be complete before output starts: its parts go
   * out by the count of records, and other inputs add to that count.
   */
  private boolean mustBeReadWhole(MergeInput source) {
    return source.isHost() && merge.rule().rule().gather();
  }

  /** Reads the oldest open input to its end, into the external sort. */
  private void drainOldest() throws IOException {
    MergeInput source = open.getFirst();
    if (source.hasRecords()) {
      if (drained == null) {
        drained = context.workspace().newSorter(merge.rule().order().comparator());
      }
      source.drainTo(drained);
    }
    context.diagnostics().addAll(source.diagnostics());
    openWeight -= source.weight();
    open.removeFirst();
  }

  private void write(MergeInput hostSource, Output output, MergeProgress progress)
      throws IOException {
    Output.Writer out = writer(hostSource, output);
    if (hostSource.isHost()) {
      List<Entries> lists = new ArrayList<>();
      if (drained != null) {
        Entries inParts = drained.sortedInParts(null);
        lists.add(inParts == null ? drained.sorted() : inParts);
      }
      lists.addAll(open);
      Entries merged =
          lists.size() == 1 ? lists.get(0) : new Merge(lists, merge.rule().order().comparator());
      new ListWriter(merge, hostSource.envelope(), progress, out).write(merged);
    }
    for (MergeInput source : open) {
      context.diagnostics().addAll(source.diagnostics());
    }
    Input hostInput = hostSource.document().input();
    context.diagnostics().requireSafeDrops(CompiledRule.unique(context.rules()), hostInput.place());
    context.diagnostics().warnOfUnmatched(hostInput.place());
    merge.droppedContent().report(hostSource.index(), hostSource.ancestors());
    files.warnOfLoss(context.diagnostics());
    hostSource.envelope().writeRest(out); // last, so that a refused merge never looks complete
    files.requireOutputUnchanged();
    out.commit(true);
  }

  private Output.Writer writer(MergeInput hostSource, Output output) throws IOException {
    if (writer == null) {
      writer = output.open(hostSource.document(), plan.settings().threads() > 1);
    }
    return writer;
  }
}
