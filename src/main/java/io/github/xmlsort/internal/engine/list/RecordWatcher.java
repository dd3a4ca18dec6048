package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.xml.Tape;

/**
 * Examines the tokens of each record to decide whether to show the user a note. Unlike a {@link
 * ListProcessor}, it runs on the reading thread, so it may share only the diagnostics that it was
 * given.
 */
public interface RecordWatcher {
  void see(Tape tape, int from, int to);

  void endRecord(Entry entry);
}
