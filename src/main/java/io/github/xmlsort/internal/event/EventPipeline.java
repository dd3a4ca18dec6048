package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.engine.list.SlotWriter;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Listener;
import java.io.IOException;

/**
 * The pipeline behind a filter, fed with stored events. The parser and the writer around a filter
 * keep the caller's thread busy, so the bulk of a long list is read and merged on a side thread.
 * That thread has the pipeline and the workspace to itself until it is awaited.
 */
final class EventPipeline {
  private static final int BYTES_PER_PROGRESS = 256 << 10;

  /** More than this holds one huge event, which is not worth the memory for a copy. */
  private static final int LARGEST_COPY = 2 << 20;

  private final FilterState state;
  private final boolean threaded;
  private final EventTape tape;
  private final RecordReader reader;
  private final SlotWriter writer;

  private final ProgressMeter progress;

  EventPipeline(FilterConfig config, FilterState state, NameTable names, ByteSink out) {
    this.state = state;
    this.progress = new ProgressMeter(state.context, Listener.Phase.READING, BYTES_PER_PROGRESS);
    this.threaded = config.allowsSideThread();
    this.tape = new EventTape(names);
    Pipeline pipeline = new Pipeline(state.context, Job.SORT, new EncodedTags(names), tape, out);
    this.reader = pipeline.reader();
    this.writer = pipeline.writer();
  }

  /** Returns the record reader, once it has seen all that was passed in. */
  RecordReader reader() throws IOException {
    state.awaitSideThread();
    return reader;
  }

  /** Returns the slot writer, once no other thread uses it. */
  SlotWriter writer() throws IOException {
    state.awaitSideThread();
    return writer;
  }

  /** See {@link RecordReader#namesakesJoin}. */
  boolean namesakesJoin() {
    return reader.namesakesJoin();
  }

  /** Takes whole events out of the batch. */
  void accept(Bytes batch) throws IOException {
    state.awaitSideThread();
    progress.add(batch.length(), -1);
    tape.stored().swap(batch);
    read();
  }

  /** As {@link #accept}, for events that cannot bring output. They may be read later. */
  void acceptSilent(Bytes batch) throws IOException {
    if (!threaded || batch.length() > LARGEST_COPY) {
      accept(batch);
      return;
    }
    state.awaitSideThread();
    progress.add(batch.length(), -1);
    // One copy crosses to the other core faster than many small writes to an array that is there.
    tape.stored().set(batch);
    batch.clear();
    state.side.submit(this::read);
  }

  /** Ends an element whose end tag will never come. */
  void acceptMissingEnd() throws IOException {
    reader().read(tape.missingEnd());
  }

  /** Writes the next part of a finished list in the background, if that is allowed. */
  void prepareNextPart() throws IOException {
    if (threaded && writer().hasBacklog()) {
      state.side.submit(writer::writePart);
    }
  }

  private void read() throws IOException {
    for (int at = 0; at < tape.stored().length(); ) {
      Tape filled = tape.fill(at);
      reader.read(filled);
      at = filled.end();
    }
    tape.clear();
  }
}
