package io.github.xmlsort.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.io.TaskQueue.Task;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class TaskQueueTest {
  private final Set<Thread> threads = ConcurrentHashMap.newKeySet();

  @Test
  void tasksThatEndInReverseComeBackInOrder() throws IOException {
    List<Task> tasks = new ArrayList<>();
    Semaphore turn = new Semaphore(0);
    try (TaskQueue<Task> queue = new TaskQueue<>("test", 4)) {
      for (int i = 0; i < 4; i++) {
        Semaphore earlier = turn;
        Semaphore own = new Semaphore(i == 3 ? 1 : 0);
        turn = own;
        tasks.add(
            () -> {
              threads.add(Thread.currentThread());
              own.acquireUninterruptibly();
              earlier.release();
            });
        queue.submit(tasks.get(i));
      }
      for (Task task : tasks) {
        assertThat(queue.take()).isSameAs(task);
      }
    }
    assertThat(threads).hasSize(4).noneMatch(Thread::isAlive);
  }

  @Test
  void startsNoMoreThreadsThanAllowedOrNeeded() throws IOException {
    try (TaskQueue<Task> queue = new TaskQueue<>("test", 3)) {
      for (int i = 0; i < 20; i++) {
        queue.submit(() -> threads.add(Thread.currentThread()));
        queue.takeAll();
      }
      assertThat(threads).hasSize(1);
      for (int i = 0; i < 1000; i++) {
        queue.submit(() -> threads.add(Thread.currentThread()));
      }
      queue.takeAll();
      assertThat(threads).hasSizeLessThanOrEqualTo(3);
    }
  }

  @Test
  void endsWhenIdleAndComesBack() throws Exception {
    List<Thread> used = new ArrayList<>();
    try (TaskQueue<Task> queue = new TaskQueue<>("test", 1, 1)) {
      for (int round = 0; round < 3; round++) {
        queue.submit(() -> used.add(Thread.currentThread()));
        queue.takeAll();
        used.get(round).join();
      }
    }
    assertThat(used).hasSize(3).doesNotHaveDuplicates();
  }

  @Test
  void anErrorReachesTheOwnerInItsTurnAndStopsLaterTasks() throws IOException {
    Error error = new OutOfMemoryError("mine");
    Task first = () -> {};
    try (TaskQueue<Task> queue = new TaskQueue<>("test", 1)) {
      queue.submit(first);
      queue.submit(
          () -> {
            throw error;
          });
      queue.submit(() -> threads.add(Thread.currentThread()));
      queue.awaitIdle();
      assertThatThrownBy(queue::throwIfFailed).isSameAs(error);
      assertThat(queue.take()).isSameAs(first);
      assertThatThrownBy(queue::take).isSameAs(error);
      assertThatThrownBy(queue::take).isSameAs(error);
    }
    assertThat(threads).isEmpty();
  }

  @Test
  void closingInterruptsTheRunningTaskAndDropsTheOthers() {
    Semaphore started = new Semaphore(0);
    TaskQueue<Task> queue = new TaskQueue<>("test", 1);
    for (int i = 0; i < 2; i++) {
      queue.submit(
          () -> {
            threads.add(Thread.currentThread());
            started.release();
            try {
              new Semaphore(0).acquire();
            } catch (InterruptedException expected) {
              // Ends without a failure, which alone would stop the second task.
            }
          });
    }
    started.acquireUninterruptibly();
    queue.close();
    assertThat(threads).hasSize(1).noneMatch(Thread::isAlive);
    assertThat(started.availablePermits()).isZero();
    assertThatThrownBy(queue::take).isInstanceOf(InterruptedIOException.class);
  }
}
