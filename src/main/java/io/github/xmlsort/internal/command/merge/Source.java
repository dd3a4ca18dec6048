package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Settings;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.document.Document;
import io.github.xmlsort.internal.document.Input;
import io.github.xmlsort.internal.document.ReadLoop;
import io.github.xmlsort.internal.list.Pipeline;
import io.github.xmlsort.internal.record.RecordReader;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.util.Set;

/** The records of one input, read a tape at a time. It closes itself after the last. */
final class Source extends FilteredEntries implements Closeable {
  private final int index;
  private final SortContext context;
  private final Document document;
  private final long weight;
  private final EntryQueue queue;
  private final Surroundings surroundings;
  private final Intake intake;
  private final RecordReader records;
  private final ReadLoop loop;
  private boolean closed;

  private Source(
      int index, SortContext context, Document document, Shared shared, EntryQueue queue) {
    super(queue);
    this.queue = queue;
    this.index = index;
    this.context = context;
    this.document = document;
    this.loop = new ReadLoop(document.input(), context.settings());
    this.weight = shared.plan().weight(document.decoded());
    this.surroundings = new Surroundings(shared.context().workspace());
    if (shared.host() != null) {
      surroundings.close();
    }
    this.intake = new Intake(index, document, shared, surroundings, queue);
    this.records =
        Pipeline.of(context, intake, new StoredTags(), document.reader(), surroundings).reader();
  }

  /** Each input has findings of its own, since a mistyped key is judged file by file. */
  static Source open(Input input, int index, Shared shared, Listener listener) throws IOException {
    Settings settings = shared.plan().inputSettings(index, listener);
    SortContext context =
        new SortContext(shared.context().rules(), settings, new Diagnostics(settings));
    try {
      Document document = Document.open(input, context, shared.plan().blockSize(index));
      return new Source(index, context, document, shared, new EntryQueue());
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

  long weight() {
    return weight;
  }

  Surroundings surroundings() {
    return surroundings;
  }

  /** See {@link Outside#frame}. */
  Set<Long> frame() {
    return intake.frame();
  }

  /** Tells whether it is the first input with records. */
  boolean isHost() {
    return intake.isHost();
  }

  void readToFirstRecord() throws XmlSortException {
    while (!closed && !intake.hasRecords()) {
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
      if (!loop.step(document, records)) {
        intake.endDocument();
        close();
      }
    } catch (IOException | OutOfMemoryError e) {
      throw loop.placed(e);
    }
  }
}
