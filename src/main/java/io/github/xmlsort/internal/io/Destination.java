package io.github.xmlsort.internal.io;

import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Where an {@link AtomicFileWriter} puts its bytes. It opens nothing until it has to. */
interface Destination extends ByteSink, Closeable {
  boolean sameAsTarget() throws IOException;

  void commit(@Nullable FileStamp stamp) throws IOException;

  /** Gives up whatever is not committed. Another thread may still be writing. */
  @Override
  void close() throws IOException;
}
