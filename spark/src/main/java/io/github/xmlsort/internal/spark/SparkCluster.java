package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Cluster;
import io.github.xmlsort.internal.command.cluster.ClusterSort;
import io.github.xmlsort.internal.command.cluster.Storage;
import io.github.xmlsort.internal.command.cluster.Wire;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.StageInfo;
import org.apache.spark.util.SerializableConfiguration;
import org.apache.spark.util.TaskCompletionListener;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Runs the tasks of a {@link ClusterSort} on Spark, and reports the progress of its stages. Its
 * jobs carry a tag of their own, so the application may run others in the same context.
 */
public final class SparkCluster implements Cluster {

  private static final String RUN_PROPERTY = "xmlsort.run";

  private final JavaSparkContext spark;
  private final String id = "xmlsort-" + UUID.randomUUID();
  private final Progress progress;
  private final List<Broadcast<byte[]>> broadcasts = new ArrayList<>();

  private SparkCluster(JavaSparkContext spark, StageListener listener) {
    this.spark = spark;
    this.progress = new Progress(listener);
    spark.setLocalProperty(RUN_PROPERTY, id);
    spark.addJobTag(id);
    spark.sc().addSparkListener(progress);
  }

  /** Does a whole sort, and returns what it has found. No listener has been told of that yet. */
  public static Diagnostics sort(
      JavaSparkContext spark, ClusterSort.Request request, StageListener listener)
      throws XmlSortException {
    Storage storage = new HadoopStorage(new SerializableConfiguration(spark.hadoopConfiguration()));
    return ClusterSort.sort(request, storage, () -> new SparkCluster(spark, listener));
  }

  @Override
  public Executor executor() {
    return new SparkExecutor();
  }

  @Override
  public boolean isLocal() {
    return spark.isLocal();
  }

  @Override
  public int parallelism() {
    return spark.defaultParallelism();
  }

  @Override
  public int tasksPerExecutor() {
    if (isLocal()) {
      return parallelism();
    }
    boolean standalone = spark.master().startsWith("spark:") || spark.master().startsWith("local");
    return spark.getConf().getInt("spark.executor.cores", standalone ? 0 : 1);
  }

  @Override
  public <T> Shared<T> share(T value) {
    Broadcast<byte[]> broadcast = spark.broadcast(Wire.pack(value));
    broadcasts.add(broadcast);
    return new Broadcasted<>(broadcast);
  }

  @Override
  public <T, R> List<R> map(String stage, List<T> inputs, Task<T, R> task) throws IOException {
    if (inputs.isEmpty()) {
      return List.of();
    }
    return collect(
        spread(inputs).map(input -> Wire.pack(task.run(Wire.unpack(input, 0)))).setName(stage));
  }

  @Override
  public <T, R> List<R> shuffle(
      String firstStage,
      List<T> inputs,
      Task<T, Iterator<Map.Entry<Integer, byte[]>>> sender,
      String secondStage,
      int partitions,
      Task<Iterator<byte[]>, R> receiver)
      throws IOException {
    return collect(
        spread(inputs)
            .flatMap(input -> sender.run(Wire.unpack(input, 0)))
            .mapToPair(block -> new Tuple2<>(block.getKey(), block.getValue()))
            .setName(firstStage)
            .partitionBy(new HashPartitioner(partitions)) // an Integer's hash is its value
            .values()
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
    return new IOException("Spark gave up: " + Storage.reason(failure), failure);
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

  private record Broadcasted<T>(Broadcast<byte[]> bytes) implements Shared<T> {
    /**
     * Unpacks a value once on each executor. An entry lasts as long as Spark keeps the broadcast.
     */
    private static final Map<byte[], Object> UNPACKED = new WeakHashMap<>();

    @Override
    @SuppressWarnings("unchecked")
    public T get() {
      byte[] packed = bytes.value();
      synchronized (UNPACKED) {
        return (T) UNPACKED.computeIfAbsent(packed, key -> Wire.unpack(key, 0));
      }
    }
  }

  private record SparkExecutor() implements Executor {
    @Override
    public boolean isCancelled() {
      TaskContext task = TaskContext.get();
      return task != null && task.isInterrupted();
    }

    @Override
    public void closeWithTask(Closeable resource) {
      TaskCompletionListener closer =
          task -> {
            try {
              resource.close();
            } catch (IOException e) {
              // What matters of a task that succeeds was closed before its receipt was sent.
            }
          };
      TaskContext.get().addTaskCompletionListener(closer);
    }

    /** Returns one of the folders that Spark spills to, looked for in the order that Spark has. */
    @Override
    public @Nullable Path scratchFolder() {
      List<String> folders =
          Stream.of(
                  System.getenv("LOCAL_DIRS"),
                  System.getenv("SPARK_LOCAL_DIRS"),
                  SparkEnv.get().conf().get("spark.local.dir", ""))
              .filter(named -> named != null && !named.isEmpty())
              .limit(1)
              .flatMap(named -> Stream.of(named.split(",")))
              .filter(folder -> new File(folder).isDirectory())
              .toList();
      return folders.isEmpty()
          ? null
          : Path.of(folders.get(TaskContext.getPartitionId() % folders.size()));
    }
  }

  /** Is told how many tasks of each stage are done. It is called on a thread of Spark's. */
  public interface StageListener {
    StageListener DEAF = (stage, done, tasks) -> {};

    void progress(String stage, int done, int tasks);
  }
}
