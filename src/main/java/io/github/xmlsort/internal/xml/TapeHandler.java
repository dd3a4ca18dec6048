package io.github.xmlsort.internal.xml;

import io.github.xmlsort.report.Place;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The consumer of a document, which receives its tapes in order. */
public interface TapeHandler {
  /** The tape is valid only during the call. */
  void read(Tape tape) throws IOException;

  /** Follows the last tape. The place names the document. */
  void finish(Place document) throws IOException;

  /** Returns where the record that is being read starts, or null outside records. */
  default @Nullable Place openRecord() {
    return null;
  }
}
