package io.github.xmlsort.cli;

import io.github.xmlsort.report.Listener.Phase;
import java.io.PrintStream;
import java.util.Locale;
import java.util.function.LongSupplier;

/**
 * Draws the progress line on standard error: the phase, the share that is done, the rate and the
 * time left. Unless {@code --progress} is given it waits a second first, so that a short run prints
 * nothing.
 */
final class ProgressBar {
  private static final double SECOND = 1e9;
  private static final double MEGABYTE = 1e6;
  private static final long QUIET_START_NANOS = 1_000_000_000;
  private static final long TERMINAL_PAUSE_NANOS = 150_000_000;
  private static final long LOG_PAUSE_NANOS = 2_000_000_000;
  private static final int BAR_WIDTH = 20;

  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier clock;
  private final long runStart;
  private long writingStart;
  private boolean writing;
  private long nextDraw;
  private int drawnWidth;

  /** On a terminal the line is redrawn in place; in a log there is a new one now and then. */
  ProgressBar(PrintStream err, boolean terminal, boolean atOnce, LongSupplier clock) {
    this.err = err;
    this.terminal = terminal;
    this.clock = clock;
    this.runStart = clock.getAsLong();
    this.nextDraw = atOnce ? 0 : QUIET_START_NANOS;
  }

  void update(Phase phase, long done, long total) {
    long now = clock.getAsLong() - runStart;
    if (phase == Phase.WRITING && !writing) {
      writingStart = now;
    }
    writing = phase == Phase.WRITING;
    if (now >= nextDraw) {
      nextDraw = now + (terminal ? TERMINAL_PAUSE_NANOS : LOG_PAUSE_NANOS);
      draw(line(done, total, (writing ? now - writingStart : now) / SECOND));
    }
  }

  /** The start of a stage is always shown, since the next task may take minutes. */
  void update(String stage, int done, int tasks) {
    long now = clock.getAsLong() - runStart;
    if (terminal || done == 0 || now >= nextDraw) {
      nextDraw = now + LOG_PAUSE_NANOS;
      draw(stage + " " + bar(done, tasks) + done + " of " + tasks + " tasks");
    }
  }

  void clear() {
    if (drawnWidth > 0) {
      err.print("\r" + " ".repeat(drawnWidth) + "\r");
      err.flush();
      drawnWidth = 0;
    }
  }

  private void draw(String line) {
    if (terminal) {
      err.print("\r" + line + " ".repeat(Math.max(0, drawnWidth - line.length())));
      drawnWidth = Math.max(drawnWidth, line.length());
    } else {
      err.println("xmlsort: " + line);
    }
    err.flush();
  }

  private static String bar(long done, long total) {
    double share = Math.min(1, (double) done / total);
    int filled = (int) (share * BAR_WIDTH);
    String marks = "#".repeat(filled) + ".".repeat(BAR_WIDTH - filled);
    return String.format(Locale.ROOT, "[%s] %3d%%  ", marks, (int) (share * 100));
  }

  private String line(long done, long total, double seconds) {
    StringBuilder line = new StringBuilder(writing ? "writing " : "reading ");
    if (total > 0) {
      line.append(bar(done, total));
    }
    line.append(String.format(Locale.ROOT, "%,.0f MB", done / MEGABYTE));
    if (done > 0 && seconds * SECOND >= TERMINAL_PAUSE_NANOS) {
      line.append(String.format(Locale.ROOT, "  %,.0f MB/s", done / MEGABYTE / seconds));
      if (total >= done) {
        long left = (long) Math.ceil(seconds * (total - done) / done);
        line.append(String.format(Locale.ROOT, "  %d:%02d left", left / 60, left % 60));
      }
    }
    return line.toString();
  }
}
