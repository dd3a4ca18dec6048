package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.Threads;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayDeque;

/**
 * Sorts and spills runs on background threads. Only the caller's thread may touch {@link Memory},
 * so the memory of a spilled run is freed when the caller takes its task back.
 */
final class Worker {
  private record Task(SortedRun sortedRun, boolean spill, Worker worker) implements TaskQueue.Task {
    @Override
    public void run() throws IOException {
      Threads.checkInterrupt();
      SortBuffers buffers = worker.borrowBuffers();
      sortedRun.sortOnce(buffers, null);
      if (spill) {
        sortedRun.writeOut(buffers);
      }
      worker.giveBack(buffers);
    }
  }

  private final TaskQueue<Task> queue;

  private final SortSizes sizes;

  /** For work on the background threads. Guarded by this. */
  private final ArrayDeque<SortBuffers> idleBuffers = new ArrayDeque<>(0);

  private long bytesLeaving;

  Worker(SortSizes sizes, long idleMillis) {
    queue = new TaskQueue<>("xmlsort-spill", Math.max(1, sizes.sorters), idleMillis);
    this.sizes = sizes;
  }

  void sort(SortedRun run) {
    queue.submit(new Task(run, false, this));
  }

  /** A run that is not sorted yet is sorted first, in byte order. */
  void spill(SortedRun run) {
    bytesLeaving += run.chunk().bytes();
    queue.submit(new Task(run, true, this));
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

  /** Frees what the threads have spilled so far, without waiting for more. */
  void collect() throws IOException {
    while (queue.isReady()) {
      finishOne();
    }
  }

  /**
   * Returns once the threads touch no run. A failure is kept for later, and an interrupt abandons
   * the tasks for good.
   */
  void awaitIdle() {
    try {
      queue.awaitIdle();
    } catch (InterruptedIOException e) {
      queue.close();
    }
  }

  /** Abandons the tasks and waits for the threads to end. */
  void close() {
    queue.close();
  }

  private synchronized SortBuffers borrowBuffers() {
    return idleBuffers.isEmpty() ? new SortBuffers(sizes) : idleBuffers.pop();
  }

  private synchronized void giveBack(SortBuffers buffers) {
    idleBuffers.push(buffers);
  }
}
