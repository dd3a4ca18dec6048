package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.File;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/** What every task of a run needs. The driver has one too, and each executor a copy. */
final class Environment implements Serializable {
  private static final long serialVersionUID = 1;

  /** The rest of an executor's heap is for Spark, and for the buffers of each task. */
  private static final int HEAP_SHARE = 3;

  /** A task's work, in a context that is closed after it. */
  interface Work<R> {
    R in(SortContext context) throws IOException;
  }

  private final Request.Recipe recipe;
  private final Store store;
  private final RuleFiles ruleFiles;
  private final long splitSize;
  private final boolean merges;
  private final int tasksPerExecutor;

  private transient @Nullable Processor ready;

  Environment(
      Request request, Store store, RuleFiles ruleFiles, boolean merges, int tasksPerExecutor) {
    this.recipe = request.recipe();
    this.store = store;
    this.ruleFiles = ruleFiles;
    this.splitSize = request.splitSize();
    this.merges = merges;
    this.tasksPerExecutor = tasksPerExecutor;
  }

  /** Spark does not interrupt a task that it no longer needs, so long loops ask. */
  static void stopIfCancelled() throws InterruptedIOException {
    TaskContext task = TaskContext.get();
    if (task != null && task.isInterrupted()) {
      throw new InterruptedIOException("interrupted");
    }
  }

  Store store() {
    return store;
  }

  long splitSize() {
    return splitSize;
  }

  /** Tells whether there are several inputs, whose lists become one. */
  boolean merges() {
    return merges;
  }

  /** Runs a task, and gives any failure a place. A full heap must not end the executor. */
  <R> R run(String file, @Nullable Diagnostics soFar, Work<R> work) throws XmlSortException {
    try (SortContext context = newContext(soFar)) {
      return work.in(context);
    } catch (IOException | OutOfMemoryError e) {
      throw placed(e, new Place(file, 0, 0));
    }
  }

  /** {@code soFar} spares the task from looking for what has been found; see the fork of that. */
  SortContext newContext(@Nullable Diagnostics soFar) throws IOException {
    Processor processor = ready();
    Settings settings = processor.settings();
    if (settings.tempDir() == null) {
      settings = settings.withLocalFiles(scratchFolder(), settings.dtd());
    }
    Diagnostics diagnostics =
        soFar == null ? settings.newDiagnostics() : soFar.withPlaces(place -> place);
    return new SortContext(processor.rules(), settings, diagnostics);
  }

  /** Returns a failure as it goes to the driver: worded, and without causes that cannot travel. */
  XmlSortException placed(Throwable failure, Place place) {
    Settings settings = recipe.processor().settings();
    if (failure instanceof OutOfMemoryError) {
      Hint what =
          settings.memoryIsChosen()
              ? Hint.of("a record here, or for the ", Term.MEMORY, " of all its tasks")
              : Hint.of("a record here");
      return new XmlSortException(
          place,
          "out of memory: an executor's heap of "
              + (Runtime.getRuntime().maxMemory() >> 20)
              + " MB is too small for "
              + what.in(settings.frontEnd())
              + "; raise spark.executor.memory, or spark.driver.memory for a local master");
    }
    XmlSortException placed = Errors.placed((IOException) failure, place, settings);
    String reason = failure instanceof XmlSortException ? placed.reason() : Store.reason(placed);
    return new XmlSortException(placed.place(), reason);
  }

  /** Returns what a task that runs alone may use to compress. */
  Workers workersOfLoneTask() {
    return recipe.processor().settings().codecWorkers();
  }

  /** The tasks of an executor share the rules, with the keys of any file that they are like. */
  private synchronized Processor ready() throws IOException {
    if (ready == null) {
      Processor given = ruleFiles.fetchFor(recipe.processor(), store, scratchFolder());
      Settings settings = given.settings();
      int tasks = tasksPerExecutor > 0 ? tasksPerExecutor : Settings.defaultThreads();
      long share = Runtime.getRuntime().maxMemory() / HEAP_SHARE / tasks;
      long memory =
          settings.memoryIsChosen() ? settings.memory() : Math.min(settings.memory(), share);
      ready =
          new Processor(given.rules(), settings.withShare(memory, 1).withListener(Settings.DEAF))
              .withLikeOrders();
    }
    return ready;
  }

  /** Returns one of the folders that Spark spills to, looked for in the order that Spark has. */
  private static java.nio.file.Path scratchFolder() {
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
        ? Settings.defaults().spillFolder()
        : java.nio.file.Path.of(folders.get(TaskContext.getPartitionId() % folders.size()));
  }
}
