package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InterruptedIOException;

/** Waits for background threads, and passes on their failures. */
public final class Threads {
  private Threads() {}

  /** Waits even if the caller is interrupted, which is often why the thread has to stop. */
  static void joinUninterruptibly(Thread thread, long maxMillis) {
    boolean interrupted = Thread.interrupted();
    long start = System.nanoTime();
    for (long left = maxMillis;
        left > 0 && thread.isAlive();
        left = maxMillis - millisSince(start)) {
      try {
        thread.join(left);
      } catch (InterruptedException e) {
        interrupted = true;
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  static long millisSince(long nanoTime) {
    return (System.nanoTime() - nanoTime) / 1_000_000;
  }

  /** Throws on this thread what another one caught. */
  public static void rethrow(Throwable thrown) throws IOException {
    if (thrown instanceof RuntimeException unchecked) {
      throw unchecked;
    }
    if (thrown instanceof Error error) {
      throw error;
    }
    throw thrown instanceof IOException io ? io : new IOException(Failures.reason(thrown), thrown);
  }

  /** Lets an interrupt stop a long step. The thread's flag stays set. */
  public static void checkInterrupt() throws InterruptedIOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }
}
