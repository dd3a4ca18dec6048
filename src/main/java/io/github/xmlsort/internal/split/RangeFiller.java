package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.input.CountingInput;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.split.Range.FileSlice;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Divides the input into ranges that end at split points. It has a thread of its own, so that
 * decompression runs beside the parsing, and a silent pipe holds up neither an error nor an
 * interrupt. Of a plain file it usually reads only the end of each range, to find the split point,
 * and leaves the rest to the range's thread.
 */
final class RangeFiller implements AutoCloseable {
  /** A thread that waits for a pipe cannot be woken, and must not hold up a run that has failed. */
  private static final long STOP_WAIT_MILLIS = 200;

  /** A split point is first looked for in the last 1/32 of a range. */
  private static final int WINDOW_SHARE = 32;

  private final InputStream input;
  private final @Nullable CountingInput file;
  private final int rangeSize;
  private final TaskQueue<Fill> queue = new TaskQueue<>("xmlsort-read", 1);
  private final SplitPointFinder finder = new SplitPointFinder();
  private volatile boolean hasFailedSplitPoint;

  /** What was read beyond the latest split point. */
  private final Bytes rest = new Bytes();

  private boolean ended;

  RangeFiller(InputStream input, @Nullable CountingInput file, int rangeSize) {
    this.file = file;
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

  /** Makes it look again for the best kind of split point. */
  void countFailedSplitPoint() {
    hasFailedSplitPoint = true;
  }

  /** See {@link SplitPointFinder#avoid}. */
  void avoid(SplitPointFinder.SplitPoint point) {
    finder.avoid(point.kind());
  }

  @Override
  public void close() {
    queue.cancel(/* interrupt= */ false, STOP_WAIT_MILLIS);
  }

  private void fill(Range range) {
    range.clear();
    if (file == null || hasFailedSplitPoint || !leaveInFile(range, file)) {
      readWhole(range);
    }
  }

  /**
   * Returns false, with nothing taken from the input, unless the range has a split point near its
   * end.
   */
  private boolean leaveInFile(Range range, CountingInput from) {
    FileChannel channel = Objects.requireNonNull(from.channel());
    long start = from.position() - rest.length();
    int window = rangeSize / WINDOW_SHARE;
    int before = rangeSize - window;
    try {
      byte[] array = range.bytes.reserve(window);
      InputStream slice = new FileSlice(channel, start + before, start + rangeSize);
      range.bytes.setLength(slice.readNBytes(array, 0, window));
      SplitPointFinder.SplitPoint point = finder.findUsual(range.bytes);
      if (point == null) {
        range.clear();
        return false;
      }
      range.endAt(point);
      from.moveTo(start + before + point.offset());
      range.leaveIn(channel, start, before + point.offset());
      rest.clear();
      return true;
    } catch (IOException metAgainInItsTurn) {
      range.clear();
      return false;
    }
  }

  private void readWhole(Range range) {
    range.bytes.reserve(rangeSize);
    range.bytes.write(rest);
    rest.clear();
    read(range);
    range.isLast = ended;
    boolean surveys = hasFailedSplitPoint;
    hasFailedSplitPoint = false;
    SplitPointFinder.SplitPoint point = ended ? null : finder.find(range.bytes, surveys);
    if (point != null) {
      rest.write(range.bytes.array(), point.offset(), range.bytes.length() - point.offset());
      range.endAt(point);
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
