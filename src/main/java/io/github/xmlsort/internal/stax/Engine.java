package io.github.xmlsort.internal.stax;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.internal.list.Walker;
import io.github.xmlsort.internal.tape.Tape;
import io.github.xmlsort.report.Listener;
import java.io.IOException;

/**
 * The walker behind a filter, fed with stored events. The parser and the writer around a filter
 * keep the caller's thread busy, so the bulk of a long list is walked and merged on a side thread.
 * That thread has the walker and the workspace to itself until it is awaited.
 */
final class Engine {
  private static final int BYTES_PER_PROGRESS = 256 << 10;

  /** More than this holds one huge event, which is not worth the memory for a copy. */
  private static final int LARGEST_COPY = 2 << 20;

  private final Lifetime lifetime;
  private final boolean threaded;
  private final EventTape tape;
  private final Walker walker;

  private long bytesRead;
  private long bytesReported;

  Engine(Filters filters, Lifetime lifetime, Names names, ByteSink out) {
    this.lifetime = lifetime;
    this.threaded = filters.allowsSideThread();
    this.tape = new EventTape(names);
    this.walker = new Walker(lifetime.run, Job.SORT, new EncodedTags(names), tape, out);
  }

  /** Returns the walker, once it has seen all that was passed in. */
  Walker walker() throws IOException {
    lifetime.awaitSideThread();
    return walker;
  }

  /** Takes whole events out of the batch. */
  void accept(Bytes batch) throws IOException {
    lifetime.awaitSideThread();
    count(batch);
    tape.stored().swap(batch);
    walk();
  }

  /** As {@link #accept}, for events that cannot bring output. They may be walked later. */
  void acceptSilent(Bytes batch) throws IOException {
    if (!threaded || batch.length() > LARGEST_COPY) {
      accept(batch);
      return;
    }
    lifetime.awaitSideThread();
    count(batch);
    // One copy crosses to the other core faster than many small writes to an array that is there.
    tape.stored().set(batch);
    batch.clear();
    lifetime.side.start(this::walk);
  }

  /** Ends an element whose end tag will never come. */
  void acceptMissingEnd() throws IOException {
    walker().accept(tape.missingEnd());
  }

  /** Gets on with {@link Walker#endListsInPart} in the background, if that is allowed. */
  void prepareNextPart() throws IOException {
    if (threaded) {
      lifetime.awaitSideThread();
      lifetime.side.start(walker::endListsInPart);
    }
  }

  private void walk() throws IOException {
    for (int at = 0; at < tape.stored().length(); ) {
      Tape filled = tape.fill(at);
      walker.accept(filled);
      at = filled.end();
    }
    tape.clear();
  }

  private void count(Bytes batch) throws IOException {
    bytesRead += batch.length();
    if (bytesRead - bytesReported >= BYTES_PER_PROGRESS) {
      bytesReported = bytesRead;
      lifetime.run.progress(Listener.Phase.READING, bytesRead, -1);
    }
  }
}
