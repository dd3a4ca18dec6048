package io.github.xmlsort.internal.document;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.concurrent.TaskQueue;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import java.io.IOException;
import java.io.InputStream;

/**
 * Reads a stream into ranges that end at cuts. It has a thread of its own, so that a decompressor
 * works beside everything else, and a silent pipe holds up neither an error nor an interrupt.
 */
final class RangeCutter implements AutoCloseable {
  /** A thread that waits for a pipe cannot be woken, and must not hold up a run that has failed. */
  private static final long STOP_WAIT_MILLIS = 200;

  private final InputStream input;
  private final int rangeSize;
  private final TaskQueue<Fill> queue = new TaskQueue<>("xmlsort-read", 1);
  private final CutFinder cuts = new CutFinder();
  private volatile boolean hasFailedCut;

  /** What was read beyond the latest cut. */
  private final Bytes rest = new Bytes();

  private boolean ended;

  RangeCutter(InputStream input, int rangeSize) {
    this.input = input;
    this.rangeSize = rangeSize;
  }

  /** Takes a range that is no longer needed, to fill it in its turn. */
  void refill(Range range) {
    queue.submit(new Fill(range));
  }

  boolean isReady() {
    return queue.isReady();
  }

  /** Must not be called after the last range. */
  Range next() throws IOException {
    return queue.take().range;
  }

  /** Makes it look again for the best kind of cut. */
  void countFailedCut() {
    hasFailedCut = true;
  }

  @Override
  public void close() {
    queue.cancel(/* interrupt= */ false, STOP_WAIT_MILLIS);
  }

  private void fill(Range range) {
    range.clear();
    range.bytes.reserve(rangeSize);
    range.bytes.write(rest);
    rest.clear();
    read(range);
    range.isLast = ended;
    boolean surveys = hasFailedCut;
    hasFailedCut = false;
    CutFinder.Cut cut = ended ? null : cuts.find(range.bytes, surveys);
    if (cut != null) {
      rest.write(range.bytes.array(), cut.offset(), range.bytes.length() - cut.offset());
      range.bytes.setLength(cut.offset());
      range.cut = cut;
    }
  }

  /** Holds back a failure until what was read before it has been checked. */
  private void read(Range range) {
    Bytes bytes = range.bytes;
    try {
      while (!ended && bytes.length() < rangeSize) {
        int wanted = Math.min(rangeSize - bytes.length(), TapeReader.BLOCK_SIZE);
        int count = input.read(bytes.array(), bytes.length(), wanted);
        ended = count < 0;
        bytes.setLength(bytes.length() + Math.max(count, 0));
      }
    } catch (IOException e) {
      range.readFailure = e;
      ended = true;
    }
  }

  private final class Fill implements TaskQueue.Task {
    final Range range;

    Fill(Range range) {
      this.range = range;
    }

    @Override
    public void run() {
      if (!ended) {
        fill(range);
      }
    }
  }
}
