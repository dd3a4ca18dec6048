package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.split.PartReader.ReaderState;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Holds the ranges ahead of the {@link RangeLoop}, and hands a range to a thread if the state at
 * its start can be speculated. The loop goes through the ranges in order. It either {@linkplain
 * #skip takes a thread's work}, or reads the range's bytes from this stream.
 */
final class RangeQueue extends BulkStreams.In {
  /** Further than any document reaches, and safe to add to. */
  private static final long NO_BOUNDARY = Long.MAX_VALUE / 2;

  private final RangeFiller filler;
  private final RangeReader reader;
  private final Diagnostics diagnostics;
  private final TaskQueue<Range> tasks;
  private final Settings settings;
  private final int threads;
  private final Speculation speculation = new Speculation();
  private final ArrayDeque<Range> ahead = new ArrayDeque<>();

  // The range that the owner is in or at the end of, and how far it has got.
  private Range current;
  private int position;
  private InputStream currentBytes = InputStream.nullInputStream();

  RangeQueue(Document document, RangeReader reader, RangeSizes sizes, SortContext context) {
    this.filler = new RangeFiller(document.decoded(), document.plainFile(), sizes.range());
    this.reader = reader;
    this.diagnostics = context.diagnostics();
    this.tasks = new TaskQueue<>("xmlsort-range", sizes.threads());
    this.settings = context.settings();
    this.threads = sizes.threads();
    this.current = new Range(reader);
    for (int i = 1; i < sizes.ranges(); i++) {
      filler.refill(new Range(reader));
    }
  }

  /** Returns how many bytes are to be read up to the next end of a range. */
  long untilBoundary() throws IOException {
    if (isAtEnd() && !current.isLast) {
      enterNext();
    }
    return current.isLast ? NO_BOUNDARY : current.length() - position;
  }

  /** Tells whether the owner has read exactly up to a split point. */
  boolean isAtSplitPoint() {
    return isAtEnd() && current.end != null;
  }

  /**
   * Takes the true state at a split point. If a thread has read the next range from just that
   * state, it moves to the end of that range and returns it. The range is valid until the next
   * call.
   */
  @Nullable Range skip(ReaderState truth) throws IOException {
    if (current.end != null) {
      speculation.learn(current.end, truth);
    }
    readAhead();
    Range next = ahead.peek();
    if (next == null || next.start == null || !next.start.speculated().equals(truth)) {
      return null;
    }
    tasks.take();
    moveTo(ahead.remove());
    if (next.result == null) {
      countMiss();
      return null;
    }
    if (!diagnostics.canJoin(next.result.diagnostics())) {
      return null;
    }
    speculation.countHit();
    position = next.length();
    return next;
  }

  /** Returns the first bytes after the split point at which the owner stands. */
  InputStream following() {
    return current.following.asStream();
  }

  /**
   * Notes that the reader could not stop at a split point, for example one inside a comment. If it
   * lies inside a unit, so will the others of its kind.
   */
  void refuseSplitPoint(boolean isInUnit) {
    if (isInUnit && current.end != null) {
      filler.avoid(current.end);
    }
    filler.countFailedSplitPoint();
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    while (isAtEnd()) {
      if (current.readFailure != null) {
        throw current.readFailure;
      }
      if (current.isLast) {
        return -1;
      }
      enterNext();
    }
    int count = currentBytes.read(into, offset, length);
    if (count < 0) {
      throw new EOFException("the file was cut short while it was read");
    }
    position += count;
    return count;
  }

  /** Ends the threads. The input stays open. */
  @Override
  public void close() {
    for (Range range : ahead) {
      range.isAbandoned = true;
    }
    tasks.close();
    filler.close();
  }

  private boolean isAtEnd() {
    return position == current.length();
  }

  /** Goes on to the next range for the sake of its bytes. What a thread made of it is dropped. */
  private void enterNext() throws IOException {
    Range next = ahead.isEmpty() ? filler.next() : ahead.remove();
    if (next.start != null) {
      next.isAbandoned = true;
      tasks.take();
      countMiss();
    }
    moveTo(next);
  }

  private void moveTo(Range next) {
    filler.refill(current);
    current = next;
    currentBytes = next.open();
    position = 0;
  }

  private void countMiss() {
    speculation.countMiss();
    filler.countFailedSplitPoint();
  }

  /** Keeps the threads supplied, up to a split point whose state cannot be speculated. */
  private void readAhead() throws IOException {
    while (ahead.isEmpty() || filler.isReady()) {
      ReaderState speculated = speculation.at((ahead.isEmpty() ? current : ahead.getLast()).end);
      if (speculated == null) {
        return;
      }
      Range range = filler.next();
      ahead.add(range);
      if (range.end != null) {
        range.start = reader.start(speculated, speculation.at(range.end), diagnostics);
        tasks.allowThreads(
            Math.min(threads, WarmUp.OF_THIS_JVM.threadsAfter(range.length(), settings)));
        tasks.submit(range);
      }
    }
  }

  /**
   * Predicts the reader's state at a split point: it is the true state of the last split point of
   * the same kind, that is, between elements of the same names.
   *
   * <p>After a wrong prediction it pauses until some predictions would have been right again, and
   * twice as long each time. So a document that misleads it costs little more than one thread would
   * take.
   */
  private static final class Speculation {
    private static final int MOST_KINDS = 256;
    private static final int LONGEST_PAUSE = 32;

    private final Map<Long, ReaderState> byKind = new HashMap<>();

    /** How many more split points must be as expected before speculation goes on. */
    private int pause;

    private int nextPause = 1;

    @Nullable ReaderState at(SplitPointFinder.@Nullable SplitPoint point) {
      return point == null || pause > 0 ? null : byKind.get(point.kind());
    }

    void learn(SplitPointFinder.SplitPoint point, ReaderState truth) {
      if (byKind.size() == MOST_KINDS) {
        byKind.clear();
      }
      if (truth.equals(byKind.put(point.kind(), truth)) && pause > 0) {
        pause--;
      }
    }

    void countHit() {
      nextPause = Math.max(1, nextPause / 2);
    }

    /** The ranges that were under way at a miss are likely to miss too, and do not count again. */
    void countMiss() {
      if (pause == 0) {
        pause = nextPause;
        nextPause = Math.min(2 * nextPause, LONGEST_PAUSE);
      }
    }
  }
}
