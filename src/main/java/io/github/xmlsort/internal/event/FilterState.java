package io.github.xmlsort.internal.event;

import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** The resources of one filter, and whether it is open, closed or failed. A failure is final. */
public final class FilterState {

  public final SortContext context;
  private @Nullable XMLStreamException failure;
  private boolean closed;
  private boolean released;

  public FilterState(FilterConfig config) {
    Settings settings = config.settings();
    context =
        new SortContext(
            config.rules(), settings, settings.newDiagnostics(), settings.newWorkspace());
    XmlSortException refusal = config.failure();
    failure = refusal == null ? null : new FilterException(refusal);
  }

  public boolean isUsable() {
    return failure == null && !closed;
  }

  public boolean isClosed() {
    return closed;
  }

  public void checkFailure() throws XMLStreamException {
    if (failure != null) {
      throw failure;
    }
  }

  /** Throws unless the filter is usable. */
  public void check(Position position) throws XMLStreamException {
    checkFailure();
    if (closed) {
      throw new FilterException(position, "the filter is closed");
    }
  }

  /** Frees the threads, the spill files and the buffered records. */
  public void release() {
    if (!released) {
      released = true;

      context.workspace().close();
    }
  }

  public void close() {
    closed = true;
    release();
  }

  /**
   * Releases everything. Returns the exception to throw, unless it is unchecked and thrown here.
   */
  public XMLStreamException fail(Throwable cause, Position position) {
    release();
    if (cause instanceof XMLStreamException foreign) {
      failure = foreign;
    } else if (cause.getCause() instanceof XMLStreamException foreign) {
      failure = foreign; // from the target, or from a parser that reads text lazily
    } else {
      failure = new FilterException(explain(cause, position));
      if (cause instanceof RuntimeException unchecked) {
        throw unchecked;
      } else if (cause instanceof Error error && !(error instanceof OutOfMemoryError)) {
        throw error;
      }
    }
    return failure;
  }

  /** Words a failure of the sort. Any other kind is worded for the calls that come after it. */
  public XmlSortException explain(Throwable cause, Position position) {
    if (cause instanceof IOException own) {
      return Errors.placed(own, position.place(), context.settings());
    }
    return cause instanceof OutOfMemoryError full
        ? Errors.outOfMemory(full, position.place(), context.settings())
        : new XmlSortException(position.place(), "the filter has already failed", cause);
  }
}
