package io.github.xmlsort.internal.stax;

import io.github.xmlsort.internal.concurrent.Threads;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Errors;
import io.github.xmlsort.internal.context.Settings;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The run behind a filter, and the rule that any failure ends it for good. */
final class Lifetime {
  /** Carries a target's own exception through the engine, which knows only those of I/O. */
  static final class TargetFailure extends IOException {
    private static final long serialVersionUID = 1;

    TargetFailure(XMLStreamException cause) {
      super(cause);
    }
  }

  final SortContext context;
  final SideThread side = new SideThread(Threads.IDLE_MILLIS);
  private final ProgressRelay listener;
  private @Nullable XMLStreamException failure;
  private boolean closed;
  private boolean released;

  Lifetime(Filters filters) {
    listener = new ProgressRelay(filters.settings().listener(), side);
    Settings settings = filters.settings().withListener(listener);
    context =
        new SortContext(
            filters.rules(), settings, new Diagnostics(settings.strict()), settings.newWorkspace());
  }

  boolean isUsable() {
    return failure == null && !closed;
  }

  boolean isClosed() {
    return closed;
  }

  void checkFailure() throws XMLStreamException {
    if (failure != null) {
      throw failure;
    }
  }

  /** Throws unless the filter is usable. */
  void check(Position position) throws XMLStreamException {
    checkFailure();
    if (closed) {
      throw new FilterException(position, "the filter is closed");
    }
  }

  /** Returns when the workspace may be used. */
  void awaitSideThread() throws IOException {
    side.await();
    listener.catchUp();
  }

  /** Frees the threads, the spill files and the buffered records. */
  void release() {
    if (!released) {
      released = true;
      side.close();
      context.workspace().close();
    }
  }

  void close() {
    closed = true;
    release();
  }

  /**
   * Releases everything. Returns the exception to throw, unless it is unchecked and thrown here.
   */
  XMLStreamException fail(Throwable cause, Position position) {
    release();
    if (cause instanceof XMLStreamException foreign) {
      failure = foreign;
    } else if (cause.getCause() instanceof XMLStreamException foreign) {
      failure = foreign; // from the target, or from a parser that reads text lazily
    } else if (cause instanceof IOException own) {
      failure = new FilterException(Errors.placed(own, position.place()));
    } else if (cause instanceof OutOfMemoryError full) {
      failure = new FilterException(Errors.outOfMemory(full, position.place(), context.settings()));
    } else {
      failure =
          new FilterException(
              new XmlSortException(position.place(), "the filter has already failed", cause));
      if (cause instanceof Error error) {
        throw error;
      }
      throw (RuntimeException) cause;
    }
    return failure;
  }
}
