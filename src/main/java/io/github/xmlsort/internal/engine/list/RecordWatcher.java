package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.xml.Tape;

/**
 * Looks at the tokens of records for the sake of a note. Unlike a {@link ListProcessor} it runs on
 * the thread that reads them, so it must share nothing but the diagnostics that it was made with.
 */
public interface RecordWatcher {
  void see(Tape tape, int from, int to);

  void endRecord(Entry entry);
}
