package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.list.Recording;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/**
 * The part of a document that one thread reads, with the result of that. Its bytes are in memory,
 * or still in the file. The object is reused for a later range, to keep its buffers.
 */
final class Range implements TaskQueue.Task {
  /** Is empty as long as the range is left in its file. */
  final Bytes bytes = new Bytes();

  final Recording recording = new Recording();

  /** Where it ends, or null if no split point was found in it. */
  SplitPointFinder.@Nullable SplitPoint end;

  /** The first bytes after that split point. */
  final Bytes following = new Bytes();

  /** The input ends with it, or fails after it. */
  boolean isLast;

  @Nullable IOException readFailure;

  /** What it was handed to a thread with, or null if it was not. */
  RangeReader.@Nullable Start start;

  /** Is null if the thread could not read it to its end. */
  RangeReader.@Nullable Result result;

  /** Its speculation has turned out wrong, so the thread may give up. */
  volatile boolean isAbandoned;

  private final RangeReader reader;

  // Where its bytes are, if they have not been read.
  private @Nullable FileChannel file;
  private long offset;
  private int lengthInFile;

  Range(RangeReader reader) {
    this.reader = reader;
  }

  /** Leaves the reading of its bytes to the thread that needs them. */
  void leaveIn(FileChannel channel, long from, int length) {
    bytes.clear();
    file = channel;
    offset = from;
    lengthInFile = length;
  }

  /** Ends it at a split point in the {@link #bytes}. */
  void endAt(SplitPointFinder.SplitPoint point) {
    end = point;
    following.clear();
    int count = Math.min(bytes.length() - point.offset(), PartReader.PEEK_SIZE);
    following.write(bytes.array(), point.offset(), count);
    bytes.setLength(point.offset());
  }

  int length() {
    return file == null ? bytes.length() : lengthInFile;
  }

  InputStream open() {
    return file == null
        ? new ByteArrayInputStream(bytes.array(), 0, bytes.length())
        : new FileSlice(file, offset, offset + lengthInFile);
  }

  void clear() {
    file = null;
    bytes.clear();
    recording.clear();
    end = null;
    start = null;
    result = null;
    isAbandoned = false;
  }

  @Override
  public void run() {
    result = reader.read(this);
  }

  /** Reads a stretch of a file by position, so that several threads can share its channel. */
  static final class FileSlice extends BulkStreams.In {
    private final FileChannel file;
    private final long end;
    private long position;

    FileSlice(FileChannel file, long start, long end) {
      this.file = file;
      this.position = start;
      this.end = end;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (position == end) {
        return -1;
      }
      int wanted = (int) Math.min(length, end - position);
      int count = file.read(ByteBuffer.wrap(into, offset, wanted), position);
      position += Math.max(count, 0);
      return count;
    }
  }
}
