package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;

/** Writes tokens into a body or a sink: as their stored bytes, or inside a record as a range. */
interface TokenWriter {
  TokenWriter STORED_BYTES =
      new TokenWriter() {
        @Override
        public void write(Tape tape, int from, int to, ByteSink out) throws IOException {
          tape.copy(from, to, out);
        }
      };

  /** Writes the tokens {@code [from, to)}. */
  void write(Tape tape, int from, int to, ByteSink out) throws IOException;
}
