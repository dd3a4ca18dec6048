package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;

/**
 * Makes a record's payload on the thread that has read it, so that {@link ListProcessor#addPacked}
 * has little left to do.
 */
public interface PayloadMaker {
  /** The result may be the entry's own body, and is valid until the next call. */
  Bytes payloadOf(Entry entry) throws IOException;
}
