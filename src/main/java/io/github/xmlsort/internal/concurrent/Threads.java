package io.github.xmlsort.internal.concurrent;

import io.github.xmlsort.internal.error.Failures;
import java.io.IOException;

/** Starts and ends background threads, and brings their failures home. */
public final class Threads {
  /** A thread whose owner may never close it ends after this long without work. */
  public static final long IDLE_MILLIS = 10_000;

  private Threads() {}

  public static Thread startDaemon(String name, Runnable work) {
    Thread thread = new Thread(work, name);
    thread.setDaemon(true);
    thread.start();
    return thread;
  }

  /**
   * For a thread that was told to stop but cannot be woken from a read or a write. Waits even if
   * the caller is interrupted, which is often why the thread has to stop.
   */
  public static void awaitEnd(Thread thread, long mostMillis) {
    boolean interrupted = Thread.interrupted();
    try {
      thread.join(mostMillis);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }

  /** For a thread that heeds an interrupt, and whose files and memory are about to be freed. */
  public static void interruptAndAwait(Thread thread) {
    thread.interrupt();
    while (thread.isAlive()) {
      awaitEnd(thread, Long.MAX_VALUE);
    }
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
}
