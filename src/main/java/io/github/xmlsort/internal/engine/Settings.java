package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.compress.Workers;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a run that is not a rule, such as its memory, threads and listener. It never
 * changes once it has been handed out: each {@code with} method returns a copy.
 */
public final class Settings implements Cloneable {
  public static final Listener DEAF = message -> {};

  /** In place of a number of bytes, leaves the memory to be fitted to the heap and the file. */
  public static final long AUTOMATIC_MEMORY = 0;

  /** In place of a number of threads, takes one for each processor as far as that pays. */
  public static final int AUTOMATIC_THREADS = 0;

  /** In place of a number of records, keeps the whole of each list. */
  public static final long ALL = Long.MAX_VALUE;

  private static final long DEFAULT_MEMORY = 256L << 20;

  /** A file of up to this many times the memory is merged in one pass, with room to spare. */
  private static final int ONE_PASS_RATIO = 16;

  private static final long MIN_DEFAULT_MEMORY = 1L << 20;

  /** Keeps the index of the keys within one array. */
  private static final long MAX_REFERENCE_MEMORY = 16L << 30;

  /** The rest of a small heap goes to the current record and the garbage collector. */
  private static final int HEAP_SHARE = 3;

  /** Blocks, output buffers and the young generation. */
  private static final long FIXED_NEEDS = 20L << 20;

  /** Whether the user asked for this memory, which is then never cut. */
  private final boolean memoryIsChosen;

  private final boolean threadsAreChosen;
  private @Nullable Charset encoding;
  private long memory;
  private @Nullable Path tempDir;
  private int threads;
  private @Nullable Path dtd;
  private boolean strict;
  private Listener listener;
  private FrontEnd frontEnd = FrontEnd.JAVA;

  /** The file to read of an archive, or null for its one XML file. */
  private @Nullable String entry;

  /** Whether to accept what real programs write although XML forbids it. */
  private boolean lenient;

  /** How many records each sorted list keeps. */
  private long head = ALL;

  /** The memory and the threads are what the user chose, or the two constants for automatic. */
  public Settings(
      long memory,
      @Nullable Path tempDir,
      int threads,
      @Nullable Charset encoding,
      @Nullable Path dtd,
      boolean strict,
      Listener listener) {
    this.memoryIsChosen = memory != AUTOMATIC_MEMORY;
    this.memory = memoryIsChosen ? memory : Math.min(DEFAULT_MEMORY, heapShare());
    this.tempDir = tempDir;
    this.threadsAreChosen = threads != AUTOMATIC_THREADS;
    this.threads = threadsAreChosen ? threads : processors();
    this.encoding = encoding;
    this.dtd = dtd;
    this.strict = strict;
    this.listener = listener;
  }

  public static Settings defaults() {
    return new Settings(AUTOMATIC_MEMORY, null, AUTOMATIC_THREADS, null, null, false, DEAF);
  }

  /** Returns how many bytes the keys of all {@code --like} files of a run may take. */
  public static long referenceMemory() {
    return Math.min(MAX_REFERENCE_MEMORY, heapShare());
  }

  public static int processors() {
    return Runtime.getRuntime().availableProcessors();
  }

  public long memory() {
    return memory;
  }

  public boolean memoryIsChosen() {
    return memoryIsChosen;
  }

  public @Nullable Path tempDir() {
    return tempDir;
  }

  public int threads() {
    return threads;
  }

  public boolean threadsAreChosen() {
    return threadsAreChosen;
  }

  public @Nullable Charset encoding() {
    return encoding;
  }

  public @Nullable Path dtd() {
    return dtd;
  }

  public Listener listener() {
    return listener;
  }

  public FrontEnd frontEnd() {
    return frontEnd;
  }

  public @Nullable String entry() {
    return entry;
  }

  public boolean lenient() {
    return lenient;
  }

  /** Returns the settings for one of several runs that go on at the same time. */
  public Settings shared(int runs) {
    return withShare(memory / runs, threads / runs);
  }

  /** Returns these settings with other memory and threads, but never with none of either. */
  public Settings withShare(long bytes, int threadCount) {
    Settings copy = copy();
    copy.memory = Math.max(1, bytes);
    copy.threads = Math.max(1, threadCount);
    return copy;
  }

  /**
   * Returns the settings for a file of this size. One that must spill anyway does not take all of
   * the default memory: touching fresh memory costs more than spilling that much more.
   */
  public Settings forFileOf(long size) {
    if (memoryIsChosen || memory != DEFAULT_MEMORY || size <= 2 * memory) {
      return this;
    }
    return withShare(Math.max(memory / 4, Math.min(size / ONE_PASS_RATIO, memory)), threads);
  }

  public Settings withListener(Listener other) {
    Settings copy = copy();
    copy.listener = other;
    return copy;
  }

  /** Returns the settings for a pass whose warnings and progress are of no interest. */
  public Settings quiet() {
    Settings copy = copy();
    copy.strict = false;
    copy.listener = DEAF;
    return copy;
  }

  /** Hints are worded for Java unless this says otherwise. */
  public Settings withFrontEnd(FrontEnd other) {
    Settings copy = copy();
    copy.frontEnd = other;
    return copy;
  }

  /** Returns the settings for another machine, which has these files in other places. */
  public Settings withLocalFiles(@Nullable Path folder, @Nullable Path dtdFile) {
    Settings copy = copy();
    copy.tempDir = folder;
    copy.dtd = dtdFile;
    return copy;
  }

  public Settings withEntry(@Nullable String name) {
    Settings copy = copy();
    copy.entry = name;
    return copy;
  }

  public Settings withEncoding(@Nullable Charset charset) {
    Settings copy = copy();
    copy.encoding = charset;
    return copy;
  }

  public long head() {
    return head;
  }

  public Settings withHead(long records) {
    Settings copy = copy();
    copy.head = records;
    return copy;
  }

  public Settings withLenient(boolean on) {
    Settings copy = copy();
    copy.lenient = on;
    return copy;
  }

  /**
   * Returns what decompressing the input may use beside the sort's memory, and so may compressing
   * the output: half as much again, as far as the heap allows. What {@link #forFileOf} saves on a
   * large file is not taken from them.
   */
  public Workers codecWorkers() {
    boolean isAmple =
        !memoryIsChosen && memory >= DEFAULT_MEMORY / 4 && heapShare() >= DEFAULT_MEMORY;
    return new Workers(threads, (isAmple ? DEFAULT_MEMORY : Math.min(memory, heapShare())) / 2);
  }

  /** Fails at once, rather than at the first spill an hour later. */
  public void requireTempDir() throws XmlSortException {
    if (tempDir != null && !Files.isDirectory(tempDir)) {
      Hint another = Hint.of(", or name another with ", Term.TEMP_DIR);
      throw new XmlSortException(
          new Place(tempDir.toString(), 0, 0),
          "no such folder to spill into; create it" + another.in(frontEnd));
    }
  }

  public Diagnostics newDiagnostics() {
    return new Diagnostics(strict, frontEnd);
  }

  public Workspace newWorkspace() {
    return new Workspace(memory, spillFolder(), threads);
  }

  public Path spillFolder() {
    return tempDir == null ? systemTempDir() : tempDir;
  }

  private static Path systemTempDir() {
    String chosen = System.getenv("TMPDIR");
    return Path.of(
        chosen == null || chosen.isEmpty() ? System.getProperty("java.io.tmpdir") : chosen);
  }

  private static long heapShare() {
    long heap = Runtime.getRuntime().maxMemory();
    return Math.max(MIN_DEFAULT_MEMORY, Math.min(heap / HEAP_SHARE, (heap - FIXED_NEEDS) / 2));
  }

  private Settings copy() {
    try {
      return (Settings) clone();
    } catch (CloneNotSupportedException e) {
      throw new AssertionError(e);
    }
  }
}
