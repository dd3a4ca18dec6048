package io.github.xmlsort.internal.split;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Takes the rest of a document in ranges, and hands those whose start can be guessed to threads.
 * Its owner goes through the ranges in order. It either {@linkplain #skip takes a thread's work} or
 * reads the range's bytes from this stream.
 */
final class RangeQueue extends BulkStreams.In {
  /** Further than any document reaches, and safe to add to. */
  private static final long NO_EDGE = Long.MAX_VALUE / 2;

  private final RangeCutter cutter;
  private final RangeReader reader;
  private final Diagnostics diagnostics;
  private final TaskQueue<Range> tasks;
  private final Speculation guesses = new Speculation();
  private final ArrayDeque<Range> ahead = new ArrayDeque<>();

  // The range that the owner is in or at the end of, and how far it has got.
  private Range current;
  private int position;
  private InputStream currentBytes = InputStream.nullInputStream();

  RangeQueue(Document document, RangeReader reader, RangeSizes sizes, Diagnostics diagnostics) {
    this.cutter = new RangeCutter(document.decoded(), document.plainFile(), sizes.range());
    this.reader = reader;
    this.diagnostics = diagnostics;
    this.tasks = new TaskQueue<>("xmlsort-range", sizes.threads());
    this.current = new Range(reader);
    for (int i = 1; i < sizes.ranges(); i++) {
      cutter.refill(new Range(reader));
    }
  }

  /** Returns how many bytes are to be read up to the next end of a range. */
  long untilEdge() throws IOException {
    if (isAtEnd() && !current.isLast) {
      enterNext();
    }
    return current.isLast ? NO_EDGE : current.length() - position;
  }

  /** Tells whether the owner has read exactly up to a cut. */
  boolean isAtCut() {
    return isAtEnd() && current.cut != null;
  }

  /**
   * Is told the true state at a cut. If a thread has read the next range from just that state, it
   * moves to the end of that range and returns it. The range is valid until the next call.
   */
  @Nullable Range skip(ReaderState truth) throws IOException {
    if (current.cut != null) {
      guesses.learn(current.cut, truth);
    }
    readAhead();
    Range next = ahead.peek();
    if (next == null || next.start == null || !next.start.guess().equals(truth)) {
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
    guesses.countHit();
    position = next.length();
    return next;
  }

  /** Is told that a cut has turned out to be no place to stop at. */
  void refuseCut() {
    cutter.countFailedCut();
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
    cutter.close();
  }

  private boolean isAtEnd() {
    return position == current.length();
  }

  /** Goes on to the next range for the sake of its bytes. What a thread made of it is dropped. */
  private void enterNext() throws IOException {
    Range next = ahead.isEmpty() ? cutter.next() : ahead.remove();
    if (next.start != null) {
      next.isAbandoned = true;
      tasks.take();
      countMiss();
    }
    moveTo(next);
  }

  private void moveTo(Range next) {
    cutter.refill(current);
    current = next;
    currentBytes = next.open();
    position = 0;
  }

  private void countMiss() {
    guesses.countMiss();
    cutter.countFailedCut();
  }

  /** Keeps the threads supplied, up to a cut whose state cannot be guessed. */
  private void readAhead() throws IOException {
    while (ahead.isEmpty() || cutter.isReady()) {
      ReaderState guess = guesses.at((ahead.isEmpty() ? current : ahead.getLast()).cut);
      if (guess == null) {
        return;
      }
      Range range = cutter.next();
      ahead.add(range);
      if (range.cut != null) {
        range.start = reader.start(guess, guesses.at(range.cut), diagnostics);
        tasks.submit(range);
      }
    }
  }
}
