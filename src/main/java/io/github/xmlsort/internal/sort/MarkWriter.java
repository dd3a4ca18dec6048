package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Varint;
import java.io.IOException;

/**
 * Writes the index of a run that goes to disk. The run is cut into <i>segments</i> of a few
 * kilobytes, and each gets a <i>mark</i>: an entry with the segment's first key, whose payload is
 * the segment's length. So the marks are a small sorted run themselves.
 */
final class MarkWriter {
  private final RunWriter writer;
  private final int segmentSize;
  private final Bytes firstKey = new Bytes();
  private final byte[] number = new byte[Varint.MAX_LENGTH];
  private int length;

  MarkWriter(RunWriter writer, int segmentSize) {
    this.writer = writer;
    this.segmentSize = segmentSize;
  }

  /** Is told of each entry of the run, with its size on disk. */
  void add(byte[] array, int keyOffset, int keyLength, int size) throws IOException {
    if (length == 0) {
      firstKey.clear();
      firstKey.write(array, keyOffset, keyLength);
    }
    length += size;
    if (length >= segmentSize) {
      endSegment();
    }
  }

  void finish() throws IOException {
    if (length > 0) {
      endSegment();
    }
    writer.finish();
  }

  private void endSegment() throws IOException {
    int numberLength = Varint.put(length, number, 0);
    writer.writeHeader(firstKey.length(), numberLength);
    writer.write(firstKey);
    writer.write(number, 0, numberLength);
    length = 0;
  }
}
