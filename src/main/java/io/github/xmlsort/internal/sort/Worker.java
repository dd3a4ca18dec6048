package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.concurrent.TaskQueue;
import java.io.IOException;
import java.io.InterruptedIOException;

/** Sorts and spills runs on a background thread, in the order given, and counts what that frees. */
final class Worker {
  private record Task(SortedRun sortedRun, boolean spill, SortBuffers buffers)
      implements TaskQueue.Task {
    @Override
    public void run() throws IOException {
      Interruption.check();
      if (spill) {
        sortedRun.writeOut(buffers);
      } else {
        buffers.sort(sortedRun.chunk(), null);
      }
    }
  }

  private final TaskQueue<Task> queue;

  /** For work on the background thread. */
  private final SortBuffers buffers;

  private long bytesLeaving;

  Worker(Sizes sizes, long idleMillis) {
    queue = new TaskQueue<>("xmlsort-spill", 1, idleMillis);
    buffers = new SortBuffers(sizes);
  }

  void sort(SortedRun run) {
    queue.submit(new Task(run, false, buffers));
  }

  /** The run must be sorted, or its sorting submitted. */
  void spill(SortedRun run) {
    bytesLeaving += run.chunk().bytes();
    queue.submit(new Task(run, true, buffers));
  }

  /** The memory that finishing the submitted tasks will free. */
  long bytesLeaving() {
    return bytesLeaving;
  }

  /** Waits for the oldest task and frees what it spilled. Returns false if there is no task. */
  boolean finishOne() throws IOException {
    if (queue.size() == 0) {
      return false;
    }
    Task task = queue.take();
    if (task.spill()) {
      bytesLeaving -= task.sortedRun().chunk().bytes();
      task.sortedRun().chunk().release();
    }
    return true;
  }

  void finishAll() throws IOException {
    while (finishOne()) {}
  }

  /** Frees what the thread has spilled so far, without waiting for more. */
  void collect() throws IOException {
    while (queue.isReady()) {
      finishOne();
    }
  }

  /**
   * Returns once the thread touches no run. A failure is kept for later, and an interrupt abandons
   * the tasks for good.
   */
  void awaitIdle() {
    try {
      queue.awaitIdle();
    } catch (InterruptedIOException e) {
      queue.close();
    }
  }

  /** Abandons the tasks and waits for the thread to end. */
  void close() {
    queue.close();
  }
}
