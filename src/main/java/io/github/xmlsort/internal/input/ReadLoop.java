package io.github.xmlsort.internal.input;

import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TapeHandler;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;

/**
 * Passes a document's tapes to a handler, and adds the file and line to a failure. It holds no
 * reference to either, so that after an {@link OutOfMemoryError} their memory can be freed before
 * the message is built.
 */
public final class ReadLoop {
  private final Place wholeDocument;
  private final Settings settings;
  private Place heapFilledAt;

  public ReadLoop(Input input, Settings settings) {
    this.wholeDocument = input.place();
    this.settings = settings;
    this.heapFilledAt = wholeDocument;
  }

  /** Passes on one tape. At the end it finishes the handler instead, and returns false. */
  public boolean step(Document document, TapeHandler handler) throws IOException {
    try {
      Tape tape = document.next();
      if (tape == null) {
        handler.finish(wholeDocument);
        return false;
      }
      handler.read(tape);
      return true;
    } catch (OutOfMemoryError e) {
      Place record = handler.openRecord();
      heapFilledAt = record == null ? document.reader().place() : record;
      throw e;
    }
  }

  /** Turns an {@link IOException} or an {@link OutOfMemoryError} into what callers see. */
  public XmlSortException placed(Throwable failure) {
    return failure instanceof OutOfMemoryError full
        ? Errors.outOfMemory(full, heapFilledAt, settings)
        : Errors.placed((IOException) failure, wholeDocument, settings);
  }
}
