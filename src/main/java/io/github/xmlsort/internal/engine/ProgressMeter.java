package io.github.xmlsort.internal.engine;

import io.github.xmlsort.report.Listener;
import java.io.InterruptedIOException;

/** Counts work as it is done, and tells the listener only now and then, since that costs time. */
public final class ProgressMeter {
  private final SortContext context;
  private final Listener.Phase phase;
  private final long interval;
  private long done;
  private long reported;

  /** It reports each time that {@code interval} more units, such as bytes, are done. */
  public ProgressMeter(SortContext context, Listener.Phase phase, long interval) {
    this.context = context;
    this.phase = phase;
    this.interval = interval;
  }

  /** The total is -1 if it is not known. */
  public void add(long units, long total) throws InterruptedIOException {
    done += units;
    if (done - reported >= interval) {
      reported = done;
      context.progress(phase, done, total);
    }
  }

  public void restart() {
    done = 0;
    reported = 0;
  }
}
