package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Errors;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;

/**
 * Checks or rewrites many files in parallel, within one memory budget. A file that fails is
 * reported to the {@link Observer}, and the others go on. Results arrive in the order of the tasks,
 * so the output does not depend on which thread finishes first.
 */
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

  /** Gives workers that were cut short the time to remove their temporary files. */
  private static final long STOP_WAIT_MILLIS = 10_000;

  private final Job job;
  private final Output output;
  private final Settings settings;
  private final Observer observer;
  private final Diagnostics total;
  private final CodecBudget codecs;

  /** Is null unless a rule has a reference file. */
  private @Nullable ReferenceFiles referenceFiles;

  private Batch(Job job, Output output, Settings settings, Observer observer) {
    this.job = job;
    this.output = output;
    this.settings = settings;
    this.observer = observer;
    this.total = settings.newDiagnostics();
    this.codecs = new CodecBudget(settings.memory());
  }

  /** Changes nothing. Warnings go to the listener at the end, one a cause for all the files. */
  public static void check(List<Task> tasks, Settings settings, Observer observer)
      throws XmlSortException {
    new Batch(Job.CHECK, Output.nowhere(), settings, observer).run(tasks);
  }

  /** Sorts each file in place. Warnings go to the listener as for {@link #check}. */
  public static void rewrite(List<Task> tasks, Settings settings, Observer observer)
      throws XmlSortException {
    List<Task> inPlace = new ArrayList<>();
    for (Task task : tasks) {
      List<CompiledRule> rules = new ArrayList<>(task.rules());
      rules.replaceAll(rule -> rule.with(CompiledRule.Flag.REWRITES));
      inPlace.add(new Task(task.input(), rules));
    }
    rewrite(Job.SORT, Output.inPlace(), inPlace, settings, observer);
  }

  /** Does another job on each file. The job and the output must be fit for several threads. */
  public static void rewrite(
      Job job, Output inPlace, List<Task> tasks, Settings settings, Observer observer)
      throws XmlSortException {
    new Batch(job, inPlace, settings, observer).run(withoutRepeats(tasks));
  }

  private void run(List<Task> tasks) throws XmlSortException {
    settings.requireTempDir();
    List<Attempt> attempts = new ArrayList<>();
    for (Task task : tasks) {
      attempts.add(new Attempt(task, tasks.size() == 1));
      if (referenceFiles == null && CompiledRule.awaitReferenceOrders(task.rules())) {
        referenceFiles = new ReferenceFiles(tasks, settings);
      }
    }
    if (referenceFiles != null && !job.equals(Job.CHECK)) {
      new ReferenceSchedule(attempts, referenceFiles).settle();
    }
    if (attempts.size() == 1) {
      attempts.get(0).run();
      attempts.get(0).report();
    } else if (!attempts.isEmpty()) {
      runInParallel(tasks, attempts);
    }
    total.warnOfUnmatched(WHOLE_RUN);
    total.tell(settings.listener());
  }

  private void runInParallel(List<Task> tasks, List<Attempt> attempts) throws XmlSortException {
    long size = tasks.stream().mapToLong(task -> task.input().size()).sum();
    int workers = Math.min(tasks.size(), workersFor(size / tasks.size()));
    Settings share = settings.shared(workers).withListener(Settings.DEAF);
    TaskQueue<Attempt> queue = new TaskQueue<>("xmlsort-file", workers);
    try {
      for (Attempt attempt : attempts) {
        attempt.share = share;
        queue.submit(attempt);
      }
      attempts.clear(); // so that each is freed once it has been reported
      long done = 0;
      for (Task task : tasks) {
        take(queue).report();
        done += task.input().size();
        settings.listener().progress(Listener.Phase.READING, done, size);
      }
    } finally {
      queue.cancel(/* interrupt= */ true, STOP_WAIT_MILLIS);
    }
  }

  /** Rewriting a small file is mostly waiting for the disk to sync it, which takes no processor. */
  private int workersFor(long averageSize) {
    boolean waits = !job.equals(Job.CHECK) && averageSize < SMALL_FILE && settings.threads() > 1;
    return waits ? Math.max(settings.threads(), FILES_SYNCED_AT_ONCE) : settings.threads();
  }

  private Attempt take(TaskQueue<Attempt> queue) throws XmlSortException {
    try {
      return queue.take();
    } catch (IOException e) {
      throw Errors.placed(e, WHOLE_RUN, settings);
    }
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

  static Path realPath(Path file) {
    try {
      return file.toRealPath();
    } catch (IOException reportedWhenItIsOpened) {
      return file;
    }
  }

  /**
   * The heap that compressed files may take beside {@code -m}. A codec needs as much for a small
   * file as for a large one, so files wait until theirs fits, or until no other is open.
   */
  private static final class CodecBudget {
    private static final int MEGABYTE_BITS = 20;

    /** The rest goes to blocks, buffers and the garbage collector. */
    private static final int SHARE_OF_SPARE_HEAP = 3;

    final Semaphore free;
    private final int megabytes;

    CodecBudget(long sortMemory) {
      long spare = Runtime.getRuntime().maxMemory() - sortMemory;
      long share = (spare / SHARE_OF_SPARE_HEAP) >> MEGABYTE_BITS;
      megabytes = (int) Math.max(1, Math.min(share, Integer.MAX_VALUE));
      free = new Semaphore(megabytes, /* fair= */ true);
    }

    /** Waits for what the input needs, and returns how many megabytes that is. */
    int acquire(Input input) {
      int needed = (int) Math.min(megabytes, memoryFor(input) >> MEGABYTE_BITS);
      if (needed > 0) {
        free.acquireUninterruptibly(needed);
      }
      return needed;
    }

    private static long memoryFor(Input input) {
      Path file = input.file();
      if (file == null || !Files.isRegularFile(file)) {
        return 0; // a pipe cannot be read twice
      }
      try (InputStream in = Files.newInputStream(file)) {
        return Compression.memoryFor(new Lookahead(in, Long.BYTES));
      } catch (IOException reportedWhenItIsOpened) {
        return 0;
      }
    }
  }

  /** Processes one file. It keeps a failure instead of throwing it, which would stop the others. */
  private final class Attempt implements TaskQueue.Task {
    private final Batch.Task task;
    private final boolean alone;
    private Settings share;
    private boolean ranAhead;
    private @Nullable Diagnostics diagnostics;
    private @Nullable XmlSortException failure;

    Attempt(Batch.Task task, boolean alone) {
      this.task = task;

      this.alone = alone;
      this.share = alone ? settings : settings.withListener(Settings.DEAF);
    }

    @Override
    public void run() {
      if (!ranAhead) {
        diagnostics = process();
      }
    }

    /** Sorts the file before its turn, perhaps once more, and returns whether that changed it. */
    boolean runAhead() {
      ranAhead = true;
      Diagnostics found = failure == null ? process() : null;
      // What is reported is the first pass that changed the file.
      if (found != null && (diagnostics == null || !diagnostics.changed())) {
        diagnostics = found;
      }
      return found != null && found.changed();
    }

    void fail(XmlSortException e) {
      failure = e;
      diagnostics = null;
    }

    private @Nullable Diagnostics process() {
      int megabytes = alone ? 0 : codecs.acquire(task.input());
      try {
        List<CompiledRule> rules =
            referenceFiles == null ? task.rules() : referenceFiles.rulesOf(task);
        return new Processor(rules, share).process(job, task.input(), output, alone);
      } catch (XmlSortException e) {
        fail(e);
        return null;
      } finally {
        codecs.free.release(megabytes);
      }
    }

    void report() {
      if (diagnostics != null) {
        total.addAll(diagnostics);
        observer.done(task.input(), diagnostics);
      } else {
        observer.failed(task.input(), Objects.requireNonNull(failure));
      }
    }
  }

  /**
   * Sorts the reference files in a batch before the files that take their order from them. If
   * {@code de.xml} is sorted {@code --like en.xml} and the batch also sorts {@code en.xml}, then
   * {@code en.xml} must go first, or a check would fail straight afterwards.
   *
   * <p>Reference files are sorted in topological order, so a chain needs one pass. In a cycle, a
   * file is sorted again whenever one of its references has changed, until nothing changes any
   * more.
   */
  private static final class ReferenceSchedule {

    /** Two or three are usual in a cycle. */
    private static final int MAX_PASSES = 32;

    private final ReferenceFiles referenceFiles;
    private final Map<Path, Attempt> byFile = new LinkedHashMap<>();

    /** The reference files of each file in the batch. All paths are real. */
    private final Map<Path, List<Path>> referencesByFile = new HashMap<>();

    ReferenceSchedule(List<Attempt> attempts, ReferenceFiles referenceFiles) {
      this.referenceFiles = referenceFiles;
      for (Attempt attempt : attempts) {
        Path file = attempt.task.input().file();
        if (file != null) {
          Path real = realPath(file);
          byFile.put(real, attempt);
          referencesByFile.put(real, ReferenceFiles.namedBy(attempt.task.rules()));
        }
      }
    }

    void settle() {
      List<Path> references = inOrder();
      Set<Path> stale = new HashSet<>(references);
      for (int pass = 0; pass < MAX_PASSES && !stale.isEmpty(); pass++) {
        for (Path file : references) {
          if (stale.remove(file) && attemptAt(file).runAhead()) {
            referenceFiles.forget(file);
            references.stream()
                .filter(other -> referencesOf(other).contains(file))
                .forEach(stale::add);
          }
        }
      }
      for (Path file : stale) {
        Attempt attempt = attemptAt(file);
        attempt.fail(
            new XmlSortException(
                attempt.task.input().place(),
                "its order does not settle, since files that are like each other keep reordering"
                    + " each other; give one of them an order of its own"));
      }
    }

    /** Returns the reference files in topological order, as far as cycles allow. */
    private List<Path> inOrder() {
      List<Path> ordered = new ArrayList<>();
      Set<Path> seen = new HashSet<>();
      Deque<Path> chain = new ArrayDeque<>();
      for (Path follower : byFile.keySet()) {
        chain.push(follower);
        while (!chain.isEmpty()) {
          Path reference = nextReference(chain.getFirst(), seen);
          if (reference != null) {
            chain.push(reference);
          } else if (chain.size() > 1) {
            ordered.add(chain.pop());
          } else {
            chain.pop();
          }
        }
      }
      return ordered;
    }

    private @Nullable Path nextReference(Path file, Set<Path> seen) {
      for (Path reference : referencesOf(file)) {
        if (byFile.containsKey(reference) && seen.add(reference)) {
          return reference;
        }
      }
      return null;
    }

    private List<Path> referencesOf(Path file) {
      return referencesByFile.getOrDefault(file, List.of());
    }

    private Attempt attemptAt(Path file) {
      return Objects.requireNonNull(byFile.get(file));
    }
  }
}
