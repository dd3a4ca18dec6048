package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.input.ReadLoop;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.internal.split.RangeLoop;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Set;

/** The records of one input, read a tape at a time. It closes itself after the last. */
final class MergeInput extends FilteredEntries implements Closeable {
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
    this.weight = merge.plan().weight(document.decoded());
    this.envelope = new Envelope(merge.context().workspace());
    if (merge.host() != null) {
      envelope.close();
    }
    this.job = new InputJob(index, document, merge, envelope, queue);
    this.pipeline = new Pipeline(context, job, new StoredTags(), document.reader(), envelope);
    if (merge.wrapper() != null) {
      pipeline.reader().allowSeveralRoots(); // the root will have siblings, so it can move
    }
  }

  /** Each input has diagnostics of its own, which are added up in the order of the inputs. */
  static MergeInput open(Input input, int index, MergeContext merge, Listener listener)
      throws IOException {
    Settings settings = merge.plan().inputSettings(index, listener);
    SortContext context =
        new SortContext(merge.context().rules(), settings, settings.newDiagnostics());
    try {
      Document document = Document.open(input, context, merge.plan().blockSize(index));
      return new MergeInput(index, context, document, merge, new EntryQueue());
    } catch (IOException e) {
      context.close();
      throw e;
    }
  }

  int index() {
    return index;
  }

  Document document() {
    return document;
  }

  Diagnostics diagnostics() {
    return context.diagnostics();
  }

  boolean isInArchive() {
    return document.decoded().entry() != null;
  }

  long weight() {
    return weight;
  }

  Envelope envelope() {
    return envelope;
  }

  /** See {@link EnvelopeScanner#ancestors}. */
  Set<Long> ancestors() {
    return job.ancestors();
  }

  /** Tells whether it is the first input with records. */
  boolean isHost() {
    return job.isHost();
  }

  void readToFirstRecord() throws XmlSortException {
    while (!closed && !job.hasRecords()) {
      readTape();
    }
  }

  @Override
  public boolean next() throws XmlSortException {
    while (!queue.next()) {
      if (closed) {
        return false;
      }
      readTape();
    }
    return true;
  }

  /** Reads all the records that are left into the sorter. */
  void drainTo(ExternalSorter sorter) throws IOException {
    while (queue.next()) {
      sorter.add(queue);
    }
    job.drainTo(sorter);
    try {
      if (!closed) {
        while (loop.step(document, pipeline.reader())
            && !RangeLoop.takeOver(document, pipeline, loop)) {}
        job.endDocument();
        close();
      }
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
  }

  boolean hasRecords() {
    return job.hasRecords();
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

  private void readTape() throws XmlSortException {
    try {
      if (!loop.step(document, pipeline.reader())) {
        job.endDocument();
        close();
      }
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
  }
}
