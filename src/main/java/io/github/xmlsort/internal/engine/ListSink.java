package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;

/**
 * Receives the records of one list from the reader. For each record the calls come in this order:
 * {@link #addSlot}, {@link #see} once or more, and {@link #add}.
 */
public interface ListSink {
  /** Marks where a record stands, with the white space before it. */
  void addSlot(boolean startsList, byte[] space, int offset, int length) throws IOException;

  /** Shows the tokens {@code [from, to)} of that record. It may come in several stretches. */
  void see(Tape tape, int from, int to);

  /** Takes the record, once the comments that trail it are known. */
  void add(Entry entry) throws IOException;

  void endList() throws IOException;
}
