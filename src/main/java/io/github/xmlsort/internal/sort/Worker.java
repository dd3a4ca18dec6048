package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.concurrent.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * The background thread, which sorts and spills runs in the order given. It starts when there is a
 * task, and ends when there has long been none. After a failure it does nothing more, and whoever
 * waits for it gets that failure.
 */
final class Worker {
  private record Task(SortedRun run, boolean spill) {}

  private final Sizes sizes;
  private final long idleMillis;

  /** Tasks that the caller has not yet seen finished. Only the caller's thread uses it. */
  private final ArrayDeque<Task> unfinished = new ArrayDeque<>();

  private long bytesLeaving;

  // Guarded by this. Monitors need no heap, so waiting works even when there is none left.
  private final ArrayDeque<Task> queue = new ArrayDeque<>();
  private @Nullable Thread thread;
  private int doneCount;
  private boolean stopped;
  private @Nullable Throwable failure;

  Worker(Sizes sizes, long idleMillis) {
    this.idleMillis = idleMillis;
    this.sizes = sizes;
  }

  void sort(SortedRun run) {
    submit(new Task(run, false));
  }

  /** The run must be sorted, or its sorting submitted. */
  void spill(SortedRun run) {
    bytesLeaving += run.chunk().bytes();
    submit(new Task(run, true));
  }

  /** The memory that finishing the submitted tasks will free. */
  long bytesLeaving() {
    return bytesLeaving;
  }

  /** Waits for the oldest task and frees what it spilled. Returns false if there is no task. */
  boolean finishOne() throws IOException {
    if (unfinished.isEmpty()) {
      return false;
    }
    awaitOne();
    Task task = unfinished.removeFirst();
    if (task.spill()) {
      bytesLeaving -= task.run().chunk().bytes();
      task.run().chunk().release();
    }
    return true;
  }

  void finishAll() throws IOException {
    while (finishOne()) {
      Interruption.check();
    }
  }

  /**
   * Returns once the thread touches no run. A failure is kept for later, and an interrupt abandons
   * the tasks for good.
   */
  void awaitIdle() {
    try {
      synchronized (this) {
        while (doneCount < unfinished.size() && !stopped) {
          wait();
        }
      }
    } catch (InterruptedException e) {
      endThread();
      Thread.currentThread().interrupt();
    }
  }

  /** Frees what the thread has spilled so far, without waiting for more. */
  void collect() throws IOException {
    while (hasNews()) {
      finishOne();
    }
  }

  /** Abandons the tasks and waits for the thread to end. */
  void close() {
    endThread();
    synchronized (this) {
      stopped = true;
      queue.clear();
    }
    unfinished.clear();
  }

  private synchronized void submit(Task task) {
    if (thread == null && !stopped) {
      thread = Threads.startDaemon("xmlsort-spill", this::work);
    }
    queue.addLast(task);
    unfinished.addLast(task);
    notifyAll();
  }

  private synchronized boolean hasNews() {
    return !unfinished.isEmpty() && (doneCount > 0 || stopped);
  }

  private synchronized void awaitOne() throws IOException {
    while (doneCount == 0 && !stopped) {
      try {
        wait();
      } catch (InterruptedException e) {
        Thread.currentThread().interrupt();
        Interruption.check();
      }
    }
    if (failure instanceof InterruptedException || failure instanceof InterruptedIOException) {
      throw new InterruptedIOException("interrupted");
    }
    if (failure instanceof IOException e) {
      // A new one, since the same exception thrown twice cannot be suppressed by itself.
      throw new IOException(e.getMessage(), e);
    }
    if (failure instanceof Error e) {
      throw e;
    }
    if (stopped) {
      throw new IllegalStateException("the background thread has stopped", failure);
    }
    doneCount--;
  }

  private void work() {
    try {
      SortBuffers tools = new SortBuffers(sizes);
      for (Task task = take(); task != null; task = take()) {
        if (task.spill()) {
          task.run().writeOut(tools);
        } else {
          tools.sort(task.run().chunk(), null);
        }
        markDone();
      }
    } catch (Throwable e) {
      stop(e);
    }
  }

  /** Returns null if the thread is to end for want of work. */
  @SuppressWarnings("WaitNotInLoop") // waking early only ends the thread early
  private synchronized @Nullable Task take() throws InterruptedException, IOException {
    Interruption.check();
    if (queue.isEmpty()) {
      wait(idleMillis);
    }
    if (queue.isEmpty()) {
      thread = null;
    }
    return queue.pollFirst();
  }

  private synchronized void markDone() {
    doneCount++;
    notifyAll();
  }

  private synchronized void stop(Throwable cause) {
    failure = cause;
    stopped = true;
    notifyAll();
  }

  private void endThread() {
    Thread running;
    synchronized (this) {
      running = thread;
    }
    if (running != null) {
      Threads.interruptAndAwait(running);
    }
  }
}
