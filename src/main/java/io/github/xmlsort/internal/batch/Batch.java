package io.github.xmlsort.internal.batch;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Settings;
import io.github.xmlsort.internal.document.Input;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/** Checks or rewrites files in parallel, within one memory budget. A bad one stops no other. */
public final class Batch {
  /** One document and the rules that apply to it. */
  public record Task(Input input, List<CompiledRule> rules) {}

  /** Hears of each task once, in the order of the tasks, on the thread that runs the batch. */
  public interface Observer {
    void done(Input input, Report report);

    void failed(Input input, XmlSortException e);
  }

  private static final Place WHOLE_RUN = new Place("", 0, 0);
  private static final long SMALL_FILE = 256 << 10;
  private static final int FILES_SYNCED_AT_ONCE = 8;
  private static final long STOP_WAIT_SECONDS = 10;

  private final Job job;
  private final Output output;
  private final Settings settings;
  private final Observer observer;
  private final Diagnostics total;

  private Batch(Job job, Output output, Settings settings, Observer observer) {
    this.job = job;
    this.output = output;
    this.settings = settings;
    this.observer = observer;
    this.total = new Diagnostics(settings.strict());
  }

  /** Changes nothing. Warnings go to the listener at the end, one a cause for all the files. */
  public static void check(List<Task> tasks, Settings settings, Observer observer)
      throws XmlSortException {
    new Batch(Job.CHECK, Output.nowhere(), settings, observer).run(tasks);
  }

  /** Sorts each file in place. Warnings go to the listener as for {@link #check}. */
  public static void rewrite(List<Task> tasks, Settings settings, Observer observer)
      throws XmlSortException {
    rewrite(Job.SORT, Output.inPlace(), tasks, settings, observer);
  }

  /** Does another job on each file. The job and the output must be fit for several threads. */
  public static void rewrite(
      Job job, Output inPlace, List<Task> tasks, Settings settings, Observer observer)
      throws XmlSortException {
    new Batch(job, inPlace, settings, observer).run(withoutRepeats(tasks));
  }

  private void run(List<Task> tasks) throws XmlSortException {
    settings.requireTempDir();
    if (tasks.size() == 1) {
      runAlone(tasks.get(0));
    } else if (!tasks.isEmpty()) {
      runInParallel(tasks);
    }
    total.warnOfUnmatched(WHOLE_RUN);
    total.tell(settings.listener());
  }

  private void runAlone(Task task) {
    try {
      done(task, new Processor(task.rules(), settings).process(job, task.input(), output, true));
    } catch (XmlSortException e) {
      observer.failed(task.input(), e);
    }
  }

  private void runInParallel(List<Task> tasks) throws XmlSortException {
    long size = 0;
    for (Task task : tasks) {
      size += task.input().size();
    }
    int workers = Math.min(tasks.size(), workersFor(size / tasks.size()));
    Settings share = settings.shared(workers).withListener(Settings.DEAF);
    ExecutorService pool = Executors.newFixedThreadPool(workers, Batch::newThread);
    try {
      Queue<Future<Diagnostics>> results = new ArrayDeque<>();
      for (Task task : tasks) {
        Processor processor = new Processor(task.rules(), share);
        results.add(pool.submit(() -> processor.process(job, task.input(), output, false)));
      }
      long done = 0;
      for (Task task : tasks) {
        await(task, results.remove());
        done += task.input().size();
        settings.listener().progress(Listener.Phase.READING, done, size);
      }
    } finally {
      stop(pool);
    }
  }

  /** Rewriting a small file is mostly waiting for the disk to sync it, which takes no processor. */
  private int workersFor(long averageSize) {
    boolean waits = !job.equals(Job.CHECK) && averageSize < SMALL_FILE && settings.threads() > 1;
    return waits ? Math.max(settings.threads(), FILES_SYNCED_AT_ONCE) : settings.threads();
  }

  private void await(Task task, Future<Diagnostics> result) throws XmlSortException {
    try {
      done(task, result.get());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new XmlSortException(WHOLE_RUN, "interrupted", e);
    } catch (ExecutionException e) {
      if (!(e.getCause() instanceof XmlSortException failure)) {
        throw new IllegalStateException(e.getCause());
      }
      observer.failed(task.input(), failure);
    }
  }

  private void done(Task task, Diagnostics diagnostics) {
    total.addAll(diagnostics);
    observer.done(task.input(), diagnostics);
  }

  /** Two workers on one file, named twice or through a link, would each see it change. */
  private static List<Task> withoutRepeats(List<Task> tasks) {
    Set<Path> seen = new HashSet<>();
    List<Task> distinct = new ArrayList<>();
    for (Task task : tasks) {
      Path file = task.input().file();
      if (file == null || seen.add(realPath(file))) {
        distinct.add(task);
      }
    }
    return distinct;
  }

  private static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException reportedWhenItIsOpened) {
      return file;
    }
  }

  private static Thread newThread(Runnable work) {
    Thread thread = new Thread(work, "xmlsort-file");
    thread.setDaemon(true);
    return thread;
  }

  /** Waits, so that workers that were cut short can remove their temporary files. */
  private static void stop(ExecutorService pool) {
    pool.shutdownNow();
    boolean interrupted = Thread.interrupted();
    try {
      pool.awaitTermination(STOP_WAIT_SECONDS, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      interrupted = true;
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
