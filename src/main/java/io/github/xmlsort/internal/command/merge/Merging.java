package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.document.Input;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.Merge;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One merge: opens the inputs in order, then writes the one list inside its surroundings. */
final class Merging implements Closeable {
  private final Plan plan;
  private final Originals originals;
  private final SortContext context;
  private final Shared shared;

  /** The inputs that are still being read, in the order given. */
  private final ArrayDeque<Source> open = new ArrayDeque<>();

  private long openWeight;

  /** Holds the records of the inputs that could not stay open, which all come before the rest. */
  private @Nullable ExternalSorter closed;

  /** The first input with records, or until one is found the very first. */
  private @Nullable Source host;

  private Output.@Nullable Writer writer;

  Merging(List<CompiledRule> rules, Plan plan, Diagnostics diagnostics, Originals originals)
      throws IOException {
    this.plan = plan;
    this.originals = originals;
    this.context = new SortContext(rules, plan.sharedSettings(), diagnostics);
    this.shared = new Shared(context, plan, originals);
  }

  void run(List<Input> inputs, Output output) throws IOException {
    Progress progress = new Progress(inputs, plan.settings().listener());
    for (int index = 0; index < inputs.size(); index++) {
      while (!plan.hasRoomBeside(openWeight)) {
        closeOldest();
      }
      originals.stamp(index);
      Source source = Source.open(inputs.get(index), index, shared, progress.ofOneInput());
      open.addLast(source);
      openWeight += source.weight();
      source.readToFirstRecord();
      considerAsHost(source, output);
      while (!open.isEmpty() && (!plan.staysOpen(index) || mustBeReadWhole(source))) {
        closeOldest();
      }
    }
    write(requireNonNull(host), output, progress);
  }

  @Override
  public void close() throws IOException {
    try (context) {
      for (Source source : open) {
        source.close();
      }
    } finally {
      if (writer != null) {
        writer.close();
      }
    }
  }

  private void considerAsHost(Source source, Output output) throws IOException {
    if (host != null && !source.isHost()) {
      source.surroundings().close();
      return;
    }
    if (host != null) {
      host.surroundings().close();
    }
    host = source;
    if (source.isHost()) {
      writer(source, output); // refuses a wrong target before the work, not after it
    }
  }

  /** What stands between gathered records must be known before as many others are written. */
  private boolean mustBeReadWhole(Source source) {
    return source.isHost() && shared.rule().rule().gather();
  }

  /** Reads the oldest open input to its end, into the external sort. */
  private void closeOldest() throws IOException {
    Source source = open.getFirst();
    Bytes key = new Bytes();
    Bytes payload = new Bytes();
    while (source.next()) {
      key.clear();
      key.write(source.array(), source.keyOffset(), source.keyLength());
      payload.clear();
      payload.write(source.array(), source.payloadOffset(), source.payloadLength());
      if (closed == null) {
        closed = context.workspace().newSorter(shared.rule().order().comparator());
      }
      closed.add(key, payload);
    }
    context.diagnostics().addAll(source.diagnostics());
    openWeight -= source.weight();
    open.removeFirst();
  }

  private void write(Source first, Output output, Progress progress) throws IOException {
    Output.Writer out = writer(first, output);
    if (first.isHost()) {
      List<Entries> lists = new ArrayList<>();
      if (closed != null) {
        lists.add(closed.sorted());
      }
      lists.addAll(open);
      Entries merged =
          lists.size() == 1 ? lists.get(0) : new Merge(lists, shared.rule().order().comparator());
      new ListWriter(shared, first.surroundings(), progress, out).write(merged);
    }
    for (Source source : open) {
      context.diagnostics().addAll(source.diagnostics());
    }
    Input firstInput = first.document().input();
    context.diagnostics().warnOfUnmatched(firstInput.place());
    shared.droppedContent().report(first.index(), first.frame());
    originals.warnOfLoss(context.diagnostics());
    first.surroundings().writeRest(out); // last, so that a refused merge never looks complete
    originals.requireOutputUnchanged();
    out.commit(true);
  }

  private Output.Writer writer(Source first, Output output) throws IOException {
    if (writer == null) {
      writer = output.open(first.document(), plan.settings().threads() > 1);
    }
    return writer;
  }
}
