package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.engine.list.Recording;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import org.jspecify.annotations.Nullable;

/** A stretch of a document, and what a thread has made of it. The object is used again. */
final class Range implements TaskQueue.Task {
  /** Is empty as long as the range is left in its file. */
  final Bytes bytes = new Bytes();

  final Recording recording = new Recording();

  /** Where it ends, or null if no cut was found in it. */
  SplitPointFinder.@Nullable Cut cut;

  /** The input ends with it, or fails after it. */
  boolean isLast;

  @Nullable IOException readFailure;

  /** What it was handed to a thread with, or null if it was not. */
  RangeReader.@Nullable Start start;

  /** Is null if the thread could not read it to its end. */
  RangeReader.@Nullable Result result;

  /** Its guess has turned out wrong, so the thread may give up. */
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
    cut = null;
    start = null;
    result = null;
    isAbandoned = false;
  }

  @Override
  public void run() {
    result = reader.read(this);
  }
}
