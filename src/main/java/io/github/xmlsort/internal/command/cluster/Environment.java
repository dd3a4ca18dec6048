package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.ClusterSort.Request;
import io.github.xmlsort.internal.command.cluster.Store.WorkFile;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.document.ReferenceReader;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What every task of a sort needs: the rules, the settings and the {@link Store}. It is serialized
 * once for each executor, which then compiles the rules and sizes the memory for all its tasks.
 */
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

  /**
   * {@code soFar} is a {@linkplain Diagnostics#fork fork}, which spares the task from looking again
   * for what earlier splits have shown.
   */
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
    String reason = failure instanceof XmlSortException ? placed.reason() : Storage.reason(placed);
    return new XmlSortException(placed.place(), reason);
  }

  /** Returns what a task that runs alone may use to compress. */
  Workers workersOfLoneTask() {
    return recipe.processor().settings().codecWorkers();
  }

  /** The tasks of an executor share the rules, with the reference order of any reference file. */
  private synchronized Processor ready() throws IOException {
    if (ready == null) {
      Processor given = ruleFiles.fetchFor(recipe.processor(), store, scratchFolder());
      Settings settings = given.settings();
      int tasks = tasksPerExecutor > 0 ? tasksPerExecutor : Settings.processors();
      long share = Runtime.getRuntime().maxMemory() / HEAP_SHARE / tasks;
      long memory =
          settings.memoryIsChosen() ? settings.memory() : Math.min(settings.memory(), share);
      ready =
          new Processor(given.rules(), settings.withShare(memory, 1).withListener(Settings.DEAF))
              .withReferenceOrders();
    }
    return ready;
  }

  private Path scratchFolder() {
    Path folder = store.executor().scratchFolder();
    return folder == null ? Settings.defaults().spillFolder() : folder;
  }

  /**
   * The files that the rules and settings name: a DTD, and reference files. They are on the
   * driver's machine, so they reach the executors as copies in the work folder.
   *
   * @param copies the copy of each, by its name on the driver
   */
  record RuleFiles(Map<String, String> copies) implements Serializable {
    /** For tasks that run in the driver's process. */
    static final RuleFiles IN_PLACE = new RuleFiles(Map.of());

    static RuleFiles send(Processor processor, Store store) throws IOException {
      Set<Path> files = new LinkedHashSet<>(ReferenceReader.filesOf(processor.rules()));
      if (processor.settings().dtd() != null) {
        files.add(processor.settings().dtd());
      }
      Map<String, String> copies = new HashMap<>();
      for (Path file : files) {
        try (WorkFile copy = store.create("rules")) {
          Files.copy(file, copy);
          copies.put(file.toString(), copy.path());
        } catch (FileSystemException e) {
          Place place = new Place(file.toString(), 0, 0);
          throw new XmlSortException(place, "cannot read: " + Failures.reason(e), e);
        }
      }
      return new RuleFiles(copies);
    }

    /** Returns a processor that reads copies of the files, which it makes in a local folder. */
    Processor fetchFor(Processor given, Store store, Path folder) throws IOException {
      if (copies.isEmpty()) {
        return given;
      }
      Map<String, Path> fetched = new HashMap<>();
      Path own = Files.createTempDirectory(folder, "xmlsort-");
      own.toFile().deleteOnExit();
      for (Map.Entry<String, String> copy : copies.entrySet()) {
        Path file = own.resolve(lastName(copy.getValue()));
        file.toFile().deleteOnExit();
        try (InputStream in = store.storage().open(copy.getValue(), 0)) {
          Files.copy(in, file);
        }
        fetched.put(copy.getKey(), file);
      }
      List<CompiledRule> rules = new ArrayList<>();
      for (CompiledRule each : given.rules()) {
        Path like = fetched.get(String.valueOf(each.rule().like()));
        rules.add(like == null ? each : each.withReferenceFile(like));
      }
      Settings settings = given.settings();
      Path dtd = fetched.get(String.valueOf(settings.dtd()));
      return new Processor(rules, settings.withLocalFiles(settings.tempDir(), dtd));
    }

    /** Gives a place in an executor's copy the name that the user knows. */
    Place named(Place place) {
      for (Map.Entry<String, String> copy : copies.entrySet()) {
        if (place.file().endsWith(lastName(copy.getValue()))) {
          return new Place(copy.getKey(), place.line(), place.column());
        }
      }
      return place;
    }

    private static String lastName(String path) {
      return path.substring(path.lastIndexOf('/') + 1);
    }
  }
}
