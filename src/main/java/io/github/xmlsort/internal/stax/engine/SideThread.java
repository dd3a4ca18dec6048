package io.github.xmlsort.internal.stax.engine;

import io.github.xmlsort.internal.concurrent.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/**
 * Runs one task at a time beside its owner, who must {@link #await} it before touching anything
 * that it uses. The thread starts when there is a task, and ends when there has long been none, so
 * a filter that is never closed does not leave it behind.
 */
final class SideThread {
  interface Task {
    void run() throws IOException;
  }

  private final long idleMillis;

  /** A task has been started and not yet awaited. Only the owner uses this. */
  private boolean pending;

  // Guarded by this. A monitor needs no heap, so no wait is left hanging when that runs out.
  private @Nullable Thread thread;
  private @Nullable Task task;
  private @Nullable Throwable failure;

  SideThread(long idleMillis) {
    this.idleMillis = idleMillis;
  }

  /** The last task must have been awaited. */
  synchronized void start(Task next) {
    if (thread == null) {
      thread = Threads.startDaemon("xmlsort-filter", this::work);
    }
    task = next;
    pending = true;
    notifyAll();
  }

  /** Waits for the task, if there is one, and throws what it threw. */
  void await() throws IOException {
    if (!pending) {
      return;
    }
    Throwable thrown = awaitOutcome();
    pending = false;
    if (thrown != null) {
      Threads.rethrow(thrown);
    }
  }

  /** Tells whether it is the side thread that asks. */
  synchronized boolean isCurrent() {
    return Thread.currentThread().equals(thread);
  }

  /** Abandons the task, and waits for the thread to end. */
  void close() {
    Thread running;
    synchronized (this) {
      running = thread;
    }
    if (running != null) {
      Threads.interruptAndAwait(running);
    }
  }

  private synchronized @Nullable Throwable awaitOutcome() throws InterruptedIOException {
    try {
      while (task != null) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    return failure;
  }

  private void work() {
    for (Task next = take(); next != null; next = take()) {
      finish(outcomeOf(next));
    }
  }

  private static @Nullable Throwable outcomeOf(Task next) {
    try {
      next.run();
      return null;
    } catch (Throwable e) {
      return e;
    }
  }

  /** Returns null if the thread is to end. */
  @SuppressWarnings("WaitNotInLoop") // waking early only ends the thread early
  private synchronized @Nullable Task take() {
    try {
      if (task == null) {
        wait(idleMillis);
      }
    } catch (InterruptedException closed) {
      Thread.currentThread().interrupt();
    }
    if (task == null) {
      thread = null;
    }
    return task;
  }

  private synchronized void finish(@Nullable Throwable thrown) {
    failure = thrown;
    task = null;
    notifyAll();
  }
}
