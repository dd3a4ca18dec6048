package io.github.xmlsort.internal.command.cluster;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link ClusterSort} needs from a framework such as Spark: to run tasks on other machines,
 * and to shuffle blocks of bytes between two stages. Closing it cancels the tasks that still run.
 */
public interface Cluster extends AutoCloseable {
  /** A task may be run more than once, even twice at the same time. Only one result counts. */
  interface Task<T, R> extends Serializable {
    R run(T input) throws IOException;
  }

  /** A value that is sent to each executor once, however many tasks use it. */
  interface Shared<T> extends Serializable {
    T get();
  }

  /** What a task can ask of the process that runs it. Each call concerns the caller's task. */
  interface Executor extends Serializable {
    boolean isCancelled();

    /** Closes the resource when the task ends, whether or not it succeeds. */
    void closeWithTask(Closeable resource);

    /** Returns the local folder that the framework spills to, or null if it has none. */
    @Nullable Path scratchFolder();
  }

  /** Tells whether the tasks run in this process. */
  boolean isLocal();

  /** Returns how many tasks can run at a time. */
  int parallelism();

  /** Returns how many tasks share the heap of an executor, or 0 for one on each of its cores. */
  int tasksPerExecutor();

  Executor executor();

  <T> Shared<T> share(T value);

  /** Runs a task for each input, and returns their results in order. */
  <T, R> List<R> map(String stage, List<T> inputs, Task<T, R> task) throws IOException;

  /**
   * Runs a sender for each input, and then a receiver for each partition. A sender pairs each block
   * with the number of its partition, and a receiver gets its blocks in any order.
   */
  <T, R> List<R> shuffle(
      String firstStage,
      List<T> inputs,
      Task<T, Iterator<Map.Entry<Integer, byte[]>>> sender,
      String secondStage,
      int partitions,
      Task<Iterator<byte[]>, R> receiver)
      throws IOException;

  @Override
  void close();
}
