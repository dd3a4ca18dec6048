package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.ByteSink;
import java.io.IOException;

/**
 * Takes a document from a {@link RecordReader}, in document order. The bytes that stay are written
 * to it, and the records go to the lists that it opens.
 */
public interface RecordSink extends ByteSink {
  /** Opens a list of the rule with this index. Several may be open at once. */
  ListSink openList(int rule) throws IOException;

  /** Returns a sink for the lists inside a record, which writes their result to {@code out}. */
  RecordSink insideRecord(ByteSink out);
}
