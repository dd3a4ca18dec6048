package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/**
 * Runs tasks on background threads, and gives them back to their owner in the order submitted. A
 * task keeps its result in its own fields. The owner limits memory by taking a task back before it
 * submits another.
 *
 * <p>Once a task has failed, no other starts. The owner gets the tasks before it, and from then on
 * its failure. Threads start when there is work and end when there has long been none, so a queue
 * that is never closed leaves none behind.
 *
 * <p>The JDK's executors allocate while they wait and signal, so a full heap can kill a worker and
 * leave its owner waiting for ever. Here only {@link #submit} allocates, on the owner's thread.
 */
public final class TaskQueue<T extends TaskQueue.Task> implements AutoCloseable {
  /** Work for another thread. The owner must leave its data alone until it has the task back. */
  public interface Task {
    void run() throws IOException;
  }

  public static final long IDLE_MILLIS = 10_000;

  private static final class Node<T> {
    final T task;
    @Nullable Node<T> next;
    @Nullable Throwable failure;
    boolean done;

    Node(T task) {
      this.task = task;
    }
  }

  private final String threadName;

  private final long idleMillis;

  // Guarded by this. The tasks not yet taken back form a list, from oldest to newest.
  private final List<Thread> threads;
  private int maxThreads;
  private @Nullable Node<T> oldest;
  private @Nullable Node<T> nextToStart;
  private @Nullable Node<T> newest;
  private volatile int size;
  private int waiting;
  private int running;
  private boolean cancelled;
  private volatile @Nullable Throwable firstFailure;

  /** With one thread, each task also sees all that the tasks before it did. */
  public TaskQueue(String threadName, int maxThreads) {
    this(threadName, maxThreads, IDLE_MILLIS);
  }

  public TaskQueue(String threadName, int maxThreads, long idleMillis) {
    this.threadName = threadName;
    this.maxThreads = maxThreads;
    this.idleMillis = idleMillis;
    this.threads = new ArrayList<>(maxThreads);
  }

  /** Sets how many threads it may start from now on. Those that are running stay. */
  public synchronized void allowThreads(int count) {
    maxThreads = count;
  }

  /** Never waits. */
  public synchronized void submit(T task) {
    Node<T> node = new Node<>(task);
    if (!isStopped() && threads.size() < maxThreads && threads.size() <= waiting + running) {
      startThread();
    }
    if (newest == null) {
      oldest = node;
    } else {
      newest.next = node;
    }
    newest = node;
    if (nextToStart == null) {
      nextToStart = node;
    }
    size++;
    waiting++;
    notifyAll();
  }

  /** Returns how many tasks have been submitted and not taken back. */
  public int size() {
    return size;
  }

  /** Tells whether there is a task to take, and {@link #take} would not wait. */
  public synchronized boolean isReady() {
    return cancelled ? size > 0 : oldest != null && oldest.done;
  }

  /**
   * Waits for the oldest task and returns it, or throws what it threw.
   *
   * @throws InterruptedIOException if the caller is interrupted, or the queue was cancelled
   */
  public synchronized T take() throws IOException {
    while (size > 0 && !isReady()) {
      awaitChange();
    }
    if (cancelled || Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
    Node<T> node = oldest;
    if (node == null) {
      throw new NoSuchElementException("no task was submitted");
    }
    if (node.failure != null) {
      Threads.rethrow(node.failure);
    }
    oldest = node.next;
    if (oldest == null) {
      newest = null;
    }
    size--;
    return node.task;
  }

  /** Takes back all tasks, for an owner that needs no results. */
  public void takeAll() throws IOException {
    while (size() > 0) {
      take();
    }
  }

  /** Throws a task's failure ahead of its turn. Takes no lock, so it suits an inner loop. */
  public void throwIfFailed() throws IOException {
    Throwable failure = firstFailure;
    if (failure != null) {
      Threads.rethrow(failure);
    }
  }

  /** Waits until no task runs or will start. Tasks and failures are left for {@link #take}. */
  public synchronized void awaitIdle() throws InterruptedIOException {
    while (running > 0 || (waiting > 0 && !isStopped())) {
      awaitChange();
    }
  }

  /** Tells whether the caller is one of this queue's threads. */
  public synchronized boolean isCalledFromTask() {
    return threads.contains(Thread.currentThread());
  }

  /**
   * Drops all tasks, and waits at most so long for the threads to end. A task that is blocked on a
   * pipe may never return. Do not interrupt one that uses a caller's stream: if there is a channel
   * behind the stream, the interrupt closes it.
   */
  public void cancel(boolean interrupt, long maxWaitMillis) {
    synchronized (this) {
      cancelled = true; // from here on the list of threads does not change
      oldest = null;
      nextToStart = null;
      newest = null;
      notifyAll();
    }
    // Indexes, since an iterator needs heap.
    for (int i = 0; interrupt && i < threads.size(); i++) {
      threads.get(i).interrupt();
    }
    long start = System.nanoTime();
    for (int i = 0; i < threads.size(); i++) {
      Threads.joinUninterruptibly(threads.get(i), maxWaitMillis - Threads.millisSince(start));
    }
  }

  /** Interrupts the running tasks and waits for them, so that their files and memory can go. */
  @Override
  public void close() {
    cancel(true, Long.MAX_VALUE);
  }

  private boolean isStopped() {
    return cancelled || firstFailure != null;
  }

  @SuppressWarnings("WaitNotInLoop") // its callers loop
  private synchronized void awaitChange() throws InterruptedIOException {
    try {
      wait();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  private void startThread() {
    Thread thread =
        new Thread(threadName) {
          @Override
          public void run() {
            while (runNextTask()) {}
          }
        };
    thread.setDaemon(true);
    thread.start();
    threads.add(thread);
  }

  /** Returns false if the thread is to end. */
  private boolean runNextTask() {
    Node<T> node = awaitTask();
    if (node == null) {
      return false;
    }
    try {
      node.task.run();
      finish(node, null);
    } catch (Throwable e) {
      finish(node, e);
    }
    return true;
  }

  private synchronized @Nullable Node<T> awaitTask() {
    long start = System.nanoTime();
    for (long left = idleMillis; nextToStart == null && !isStopped() && left > 0; ) {
      try {
        wait(left);
      } catch (InterruptedException ignored) {
        // Only cancelling may end the thread early, or the owner could wait for ever.
      }
      left = idleMillis - Threads.millisSince(start);
    }
    Node<T> node = nextToStart;
    if (isStopped()) {
      return null; // the thread stays in the list, so that cancel waits for its end
    }
    if (node == null) {
      threads.remove(Thread.currentThread());
      return null;
    }
    Thread.interrupted(); // an interrupt that one task left set is not meant for the next
    nextToStart = node.next;
    waiting--;
    running++;
    return node;
  }

  private synchronized void finish(Node<T> node, @Nullable Throwable failure) {
    node.failure = failure;
    node.done = true;
    if (firstFailure == null) {
      firstFailure = failure;
    }
    running--;
    notifyAll();
  }
}
