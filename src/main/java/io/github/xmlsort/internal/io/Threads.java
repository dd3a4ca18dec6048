package io.github.xmlsort.internal.io;

/** Waits for threads that were told to stop but cannot be woken from a read or a write. */
public final class Threads {
  private Threads() {}

  /** Waits even if the caller is interrupted, which is often why the thread has to stop. */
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
}
