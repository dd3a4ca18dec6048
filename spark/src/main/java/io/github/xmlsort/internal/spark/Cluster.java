package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.io.Failures;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.StageInfo;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** All that a run asks of Spark: to run tasks, to shuffle, and to say how far it has come. */
final class Cluster implements AutoCloseable {
  /** Spark may run it more than once, and twice at a time. Only one result counts. */
  interface Task<T, R> extends Serializable {
    R run(T input) throws IOException;
  }

  private static final String RUN_PROPERTY = "xmlsort.run";

  private final JavaSparkContext spark;
  private final String id = "xmlsort-" + UUID.randomUUID();
  private final Progress progress;
  private final List<Broadcast<byte[]>> broadcasts = new ArrayList<>();

  Cluster(JavaSparkContext spark, StageListener listener) {
    this.spark = spark;
    this.progress = new Progress(listener);
    spark.setLocalProperty(RUN_PROPERTY, id);
    spark.addJobTag(id);
    spark.sc().addSparkListener(progress);
  }

  /** Tells whether the tasks run in this process. */
  boolean isLocal() {
    return spark.isLocal();
  }

  /** Returns how many tasks can run at a time. */
  int slots() {
    return spark.defaultParallelism();
  }

  /** Returns how many tasks share the heap of an executor, or 0 for one on each of its cores. */
  int tasksPerExecutor() {
    if (isLocal()) {
      return slots();
    }
    boolean standalone = spark.master().startsWith("spark:") || spark.master().startsWith("local");
    return spark.getConf().getInt("spark.executor.cores", standalone ? 0 : 1);
  }

  <T> Shared<T> share(T value) {
    Broadcast<byte[]> broadcast = spark.broadcast(Wire.pack(value));
    broadcasts.add(broadcast);
    return new Shared<>(broadcast);
  }

  /** Runs a task for each input, and returns their results in order. */
  <T, R> List<R> map(String stage, List<T> inputs, Task<T, R> task) throws IOException {
    if (inputs.isEmpty()) {
      return List.of();
    }
    return collect(
        spread(inputs).map(input -> Wire.pack(task.run(Wire.unpack(input, 0)))).setName(stage));
  }

  /** Runs a sender for each input, and a receiver for each partition that they send to. */
  <T, R> List<R> shuffle(
      String firstStage,
      List<T> inputs,
      Task<T, Iterator<Tuple2<Integer, byte[]>>> sender,
      String secondStage,
      int partitions,
      Task<Iterator<Tuple2<Integer, byte[]>>, R> receiver)
      throws IOException {
    return collect(
        spread(inputs)
            .flatMapToPair(input -> sender.run(Wire.unpack(input, 0)))
            .setName(firstStage)
            .partitionBy(new HashPartitioner(partitions)) // an Integer's hash is its value
            .mapPartitions(blocks -> List.of(Wire.pack(receiver.run(blocks))).iterator())
            .setName(secondStage));
  }

  @Override
  public void close() {
    progress.end();
    spark.removeJobTag(id);
    spark.setLocalProperty(RUN_PROPERTY, null);
    if (!spark.sc().isStopped()) {
      spark.sc().removeSparkListener(progress);
      spark.cancelJobsWithTag(id);
      broadcasts.forEach(Broadcast::destroy);
    }
  }

  private <T> JavaRDD<byte[]> spread(List<T> inputs) {
    return spark.parallelize(inputs.stream().map(Wire::pack).toList(), inputs.size());
  }

  private static <R> List<R> collect(JavaRDD<byte[]> results) throws IOException {
    List<byte[]> packed;
    try {
      packed = results.collect();
    } catch (Exception e) { // Scala throws checked exceptions without declaring them
      throw explained(e);
    }
    return packed.stream().map(result -> Wire.<R>unpack(result, 0)).toList();
  }

  /** Returns the failure of the task itself, where Spark has kept that. */
  private static IOException explained(Exception failure) {
    if (failure instanceof InterruptedException) {
      Thread.currentThread().interrupt();
      return new InterruptedIOException("interrupted");
    }
    for (Throwable cause : Failures.chain(failure)) {
      if (cause instanceof IOException ofTask) {
        return ofTask;
      }
    }
    if (failure.getCause() instanceof RuntimeException fault) {
      throw fault;
    }
    return new IOException("Spark gave up: " + Store.reason(failure), failure);
  }

  /** Follows the stages of this run among all those of the application. */
  private final class Progress extends SparkListener {
    private final StageListener listener;
    private final Set<Integer> done = new HashSet<>();
    private @Nullable StageInfo stage;
    private boolean ended;

    Progress(StageListener listener) {
      this.listener = listener;
    }

    @Override
    public synchronized void onStageSubmitted(SparkListenerStageSubmitted event) {
      if (event.properties() != null && id.equals(event.properties().getProperty(RUN_PROPERTY))) {
        stage = event.stageInfo();
        done.clear();
        tell(stage);
      }
    }

    @Override
    public synchronized void onTaskEnd(SparkListenerTaskEnd event) {
      if (stage != null && event.stageId() == stage.stageId() && event.taskInfo().successful()) {
        done.add(event.taskInfo().index());
        tell(stage);
      }
    }

    /** Events come late, and must not write over the run's last messages. */
    synchronized void end() {
      ended = true;
    }

    private void tell(StageInfo current) {
      if (!ended) {
        int tasks = current.numTasks();
        listener.progress(current.rddInfos().head().name(), Math.min(done.size(), tasks), tasks);
      }
    }
  }
}
