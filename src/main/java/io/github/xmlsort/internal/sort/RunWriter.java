package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Varint;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Writes entries to a queue on disk, a page at a time. */
final class RunWriter implements ByteSink {
  private final DiskQueue queue;
  private final byte[] buffer;
  private final @Nullable MarkWriter marks;
  private int filled;
  private int longestKey;
  private int longestEntry;

  RunWriter(DiskQueue queue, byte[] buffer, @Nullable MarkWriter marks) {
    this.queue = queue;
    this.buffer = buffer;
    this.marks = marks;
  }

  /** The longest key among entries longer than a page. */
  int longestKey() {
    return longestKey;
  }

  /** The longest of all entries. */
  int longestEntry() {
    return longestEntry;
  }

  /** Copies the entry whose header is at this place. */
  void writeEntry(byte[] array, int at) throws IOException {
    int keyLength = EntryFormat.keyLength(array, at);
    int size = EntryFormat.size(array, at);
    measure(keyLength, size);
    if (marks != null && size <= buffer.length) {
      marks.add(array, at + EntryFormat.HEADER, keyLength, size);
    }
    write(array, at, size);
  }

  /** Starts an entry, whose key and payload must be written next. It gets no mark. */
  void writeHeader(int keyLength, int payloadLength) throws IOException {
    measure(keyLength, EntryFormat.HEADER + keyLength + payloadLength);
    byte[] header = new byte[EntryFormat.HEADER];
    EntryFormat.putHeader(header, 0, keyLength, payloadLength);
    write(header, 0, header.length);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (length - done > buffer.length - filled) {
      int room = buffer.length - filled;
      System.arraycopy(bytes, offset + done, buffer, filled, room);
      filled += room;
      done += room;
      flush();
    }
    System.arraycopy(bytes, offset + done, buffer, filled, length - done);
    filled += length - done;
  }

  void finish() throws IOException {
    flush();
    if (marks != null) {
      marks.finish();
    }
  }

  private void flush() throws IOException {
    queue.write(buffer, 0, filled);
    filled = 0;
  }

  private void measure(int keyLength, int size) {
    if (size > buffer.length) {
      longestKey = Math.max(longestKey, keyLength);
    }
    longestEntry = Math.max(longestEntry, size);
  }

  /**
   * Writes the index of a run that goes to disk. The run is cut into <i>segments</i> of a few
   * kilobytes, and each gets a <i>mark</i>: an entry with the segment's first key, whose payload is
   * the segment's length. So the marks are a small sorted run themselves.
   */
  static final class MarkWriter {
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
}
