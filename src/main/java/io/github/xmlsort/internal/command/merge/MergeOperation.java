package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.engine.list.Shortlist;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.input.ReadLoop;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.internal.sort.Merge;
import io.github.xmlsort.internal.split.RangeLoop;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs one merge. It opens the inputs in order, and drains those that cannot stay open into an
 * external sort. Then it merges that with the open inputs, and writes the result inside the host's
 * envelope.
 */
final class MergeOperation implements Closeable {
  private final MergePlan plan;
  private final InputFiles files;
  private final SortContext context;
  private final MergeContext merge;

  /** The inputs that are still being read, in the order given. */
  private final ArrayDeque<MergeInput> open = new ArrayDeque<>();

  private long openWeight;

  /** Holds the records of the inputs that could not stay open, which all come before the rest. */
  private @Nullable Shortlist drained;

  /** The first input with records, or until one is found the very first. */
  private @Nullable MergeInput host;

  private Output.@Nullable Writer writer;

  MergeOperation(MergeContext merge) {
    this.plan = merge.plan;
    this.files = merge.files;
    this.context = merge.context;
    this.merge = merge;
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
      if (source.document.decoded().entry() != null) {
        files.markArchive(index);
      }
      openWeight += source.weight;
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
    if (host != null && !source.job.isHost()) {
      source.envelope.close();
      return;
    }
    if (host != null) {
      host.envelope.close();
    }
    host = source;
    if (source.job.isHost()) {
      writer(source, output); // refuses a wrong target before the work, not after it
    }
  }

  /**
   * With gathered records, the host's envelope must be complete before output starts: its parts go
   * out by the count of records, and other inputs add to that count. A deletion may stand at the
   * very end of any input.
   */
  private boolean mustBeReadWhole(MergeInput source) {
    return merge.deletions != null || (source.job.isHost() && merge.rule().rule().gather());
  }

  /** Reads the oldest open input to its end, into the external sort. */
  private void drainOldest() throws IOException {
    MergeInput source = open.getFirst();
    if (source.job.hasRecords()) {
      if (drained == null) {
        // A deletion that is yet to come may make room for any record.
        long head = merge.deletions == null ? context.settings().head() : Settings.ALL;
        drained = new Shortlist(context, merge.rule(), head);
      }
      source.drainTo(drained);
    }
    context.diagnostics().addAll(source.context.diagnostics());
    openWeight -= source.weight;
    open.removeFirst();
  }

  private void write(MergeInput hostSource, Output output, MergeProgress progress)
      throws IOException {
    Output.Writer out = writer(hostSource, output);
    if (hostSource.job.isHost()) {
      Entries deleted = merge.deletions == null ? null : merge.deletions.sorted();
      List<Entries> lists = new ArrayList<>();
      if (drained != null) {
        Entries inParts = drained.sorter().sortedInParts(null);
        lists.add(inParts == null ? drained.sorter().sorted() : inParts);
      }
      lists.addAll(open);
      Entries merged =
          lists.size() == 1 ? lists.get(0) : new Merge(lists, merge.rule().order().comparator());
      new ListWriter(merge, hostSource.envelope, progress, out)
          .write(deleted == null ? merged : new Deletions.Survivors(merged, deleted, merge));
    }
    for (MergeInput source : open) {
      context.diagnostics().addAll(source.context.diagnostics());
    }
    Input hostInput = hostSource.document.input();
    context.diagnostics().requireSafeDrops(CompiledRule.unique(context.rules()), hostInput.place());
    context.diagnostics().warnOfUnmatched(hostInput.place());
    merge.droppedContent.report(hostSource.index, hostSource.job.ancestors());
    files.warnOfLoss(context.diagnostics());
    hostSource.envelope.writeRest(out); // last, so that a refused merge never looks complete
    files.requireOutputUnchanged();
    out.commit(true);
  }

  private Output.Writer writer(MergeInput hostSource, Output output) throws IOException {
    if (writer == null) {
      writer = output.open(hostSource.document, plan.settings().threads() > 1);
    }
    return writer;
  }

  /** Adds up the progress of all inputs, so that the listener sees one total. */
  static final class MergeProgress {
    private final Listener listener;
    private final long total;
    private long read;
    private long readWhenWritten = -1;

    MergeProgress(List<Input> inputs, Listener listener) {
      this.listener = listener;
      long sum = 0;
      for (int i = 0; i < inputs.size() && sum >= 0; i++) {
        long size = inputs.get(i).size();
        sum = size > 0 ? sum + size : -1;
      }
      this.total = sum;
    }

    Listener ofOneInput() {
      return new Listener() {
        private long position;

        @Override
        public void warning(Message message) {
          listener.warning(message);
        }

        @Override
        public void progress(Phase phase, long done, long size) {
          if (phase == Phase.READING) {
            read += done - position;
            position = done;
            listener.progress(phase, read, total);
          }
        }
      };
    }

    /** Is passed on only while nothing is being read, so that the phase does not flicker. */
    void written(long done, long all) {
      if (read == readWhenWritten && (total < 0 || read >= total)) {
        listener.progress(Listener.Phase.WRITING, done, all);
      }
      readWhenWritten = read;
    }
  }

  /**
   * One open input, as a cursor over its records. It reads a tape whenever its queue is empty, and
   * closes itself after the last.
   */
  private static final class MergeInput extends FilteredEntries implements Closeable {
    private final int index;
    private final SortContext context;
    private final Document document;
    private final long weight;
    private final EntryQueue queue;
    private final Envelope envelope;
    private final InputJob job;
    private final Pipeline pipeline;
    private final ReadLoop loop;
    private boolean closed;

    private MergeInput(
        int index, SortContext context, Document document, MergeContext merge, EntryQueue queue) {
      super(queue);
      this.queue = queue;
      this.index = index;
      this.context = context;
      this.document = document;
      this.loop = new ReadLoop(document.input(), context.settings());
      this.weight = merge.plan.weight(document.decoded());
      this.envelope = new Envelope(merge.context.workspace());
      if (merge.host != null) {
        envelope.close();
      }
      this.job = new InputJob(index, document, merge, envelope, queue);
      // With deletions, the job itself writes what stays of the envelope.
      ByteSink out = merge.deletions == null ? envelope : ByteSink.DISCARD;
      this.pipeline = new Pipeline(context, job, new StoredTags(), document.reader(), out);
      if (merge.wrapper != null) {
        pipeline.reader().allowSeveralRoots(); // the root will have siblings, so it can move
      }
    }

    /** Each input has diagnostics of its own, which are added up in the order of the inputs. */
    static MergeInput open(Input input, int index, MergeContext merge, Listener listener)
        throws IOException {
      Settings settings = merge.plan.inputSettings(index, listener);
      SortContext context =
          new SortContext(merge.context.rules(), settings, settings.newDiagnostics());
      try {
        Document document = Document.open(input, context, merge.plan.blockSize(index));
        return new MergeInput(index, context, document, merge, new EntryQueue());
      } catch (IOException e) {
        context.close();
        throw e;
      }
    }

    void readToFirstRecord() throws XmlSortException {
      while (!closed && !job.hasRecords()) {
        readOn(false);
      }
    }

    @Override
    public boolean next() throws XmlSortException {
      while (!queue.next()) {
        if (closed) {
          return false;
        }
        readOn(false);
      }
      return true;
    }

    /** Reads all the records that are left into the sorter. */
    void drainTo(Shortlist sorter) throws IOException {
      while (queue.next()) {
        sorter.add(queue);
      }
      job.drainTo(sorter);
      while (!closed) {
        readOn(true);
      }
    }

    @Override
    public void close() throws IOException {
      if (!closed) {
        closed = true;
        try (context) {
          document.close();
        }
      }
    }

    /** Reads a tape, and after it all the rest if that may and can be shared among threads. */
    private void readOn(boolean mayShare) throws XmlSortException {
      try {
        if (!loop.step(document, pipeline.reader())
            || (mayShare && RangeLoop.takeOver(document, pipeline, loop))) {
          job.endDocument();
          close();
        }
      } catch (IOException | OutOfMemoryError e) {
        throw loop.placed(e);
      }
    }
  }
}
