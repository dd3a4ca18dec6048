package io.github.xmlsort.internal.command.merge;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.sort.Workspace;
import java.io.IOException;

/**
 * The <i>envelope</i> of an input: all its bytes but the records, such as the prolog and the root's
 * tags. It is spooled until it is written around the merged list. Bytes that stood between gathered
 * records come out after as many records as stood before them.
 */
final class Envelope implements ByteSink {
  private static final long NONE = -1;

  private final Spool bytes;

  /**
   * For each stretch of bytes that is followed by a record: the number of records before it, and
   * its length.
   */
  private final Spool stretches;

  private long stretchLength;
  private long records;
  private long nextPosition = NONE;
  private boolean closed;

  Envelope(Workspace workspace) {
    bytes = workspace.newSpool();
    stretches = workspace.newSpool();
  }

  @Override
  public void write(byte[] array, int offset, int length) throws IOException {
    if (!closed) {
      bytes.write(array, offset, length);
      stretchLength += length;
    }
  }

  /** Takes back all that has been written, before any record is marked. */
  Bytes takeBack() throws IOException {
    Bytes written = new Bytes();
    writeRest(written);
    stretchLength = 0;
    return written;
  }

  void markRecord() throws IOException {
    if (stretchLength > 0) {
      stretches.writeNumber(records);
      stretches.writeNumber(stretchLength);
      stretchLength = 0;
    }
    records++;
  }

  /** Writes what comes before the record at this position. Is called for each in turn. */
  void writeBefore(long position, ByteSink out) throws IOException {
    if (position == 0) {
      nextPosition = stretches.isEmpty() ? NONE : stretches.readNumber();
    }
    if (position == nextPosition) {
      bytes.transferTo(out, stretches.readNumber());
      nextPosition = stretches.isEmpty() ? NONE : stretches.readNumber();
    }
  }

  void writeRest(ByteSink out) throws IOException {
    bytes.transferTo(out, bytes.size());
  }

  /** Discards the content and ignores later writes, since another input is the host. */
  void close() {
    if (!closed) {
      closed = true;
      stretchLength = 0;
      bytes.close();
      stretches.close();
    }
  }
}
