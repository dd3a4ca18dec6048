package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.compress.Workers;
import io.github.xmlsort.internal.error.FrontEnd;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.sort.Workspace;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Everything about a run that is not a rule.
 *
 * @param memoryIsChosen whether the user asked for this memory, which is then never cut
 * @param entry the file to read of an archive, or null for its one XML file
 * @param lenient whether to accept what real programs write although XML forbids it
 */
public record Settings(
    long memory,
    boolean memoryIsChosen,
    @Nullable Path tempDir,
    int threads,
    @Nullable Charset encoding,
    @Nullable Path dtd,
    boolean strict,
    Listener listener,
    FrontEnd frontEnd,
    @Nullable String entry,
    boolean lenient) {

  public static final Listener DEAF = message -> {};

  /** In place of a number of bytes, leaves the memory to be fitted to the heap and the file. */
  public static final long AUTOMATIC_MEMORY = 0;

  private static final long DEFAULT_MEMORY = 256L << 20;

  /** A file of up to this many times the memory is merged in one pass, with room to spare. */
  private static final int ONE_PASS_RATIO = 16;

  private static final long MIN_DEFAULT_MEMORY = 1L << 20;

  /** Keeps the index of the keys within one array. */
  private static final long MAX_LIKE_MEMORY = 16L << 30;

  /** The rest of a small heap goes to the current record and the garbage collector. */
  private static final int HEAP_SHARE = 3;

  /** Blocks, output buffers and the young generation. */
  private static final long FIXED_NEEDS = 20L << 20;

  /** Takes the memory that the user chose, or {@link #AUTOMATIC_MEMORY}. */
  public Settings(
      long memory,
      @Nullable Path tempDir,
      int threads,
      @Nullable Charset encoding,
      @Nullable Path dtd,
      boolean strict,
      Listener listener) {
    this(
        memory == AUTOMATIC_MEMORY ? defaultMemory() : memory,
        memory != AUTOMATIC_MEMORY,
        tempDir,
        threads,
        encoding,
        dtd,
        strict,
        listener,
        FrontEnd.JAVA,
        null,
        false);
  }

  public static Settings defaults() {
    return new Settings(AUTOMATIC_MEMORY, null, defaultThreads(), null, null, false, DEAF);
  }

  private static long defaultMemory() {
    return Math.min(DEFAULT_MEMORY, heapShare());
  }

  /** Returns how many bytes the keys of all {@code --like} files of a run may take. */
  public static long likeMemory() {
    return Math.min(MAX_LIKE_MEMORY, heapShare());
  }

  private static long heapShare() {
    long heap = Runtime.getRuntime().maxMemory();
    return Math.max(MIN_DEFAULT_MEMORY, Math.min(heap / HEAP_SHARE, (heap - FIXED_NEEDS) / 2));
  }

  public static int defaultThreads() {
    return Runtime.getRuntime().availableProcessors();
  }

  /** Returns the settings for one of several runs that go on at the same time. */
  public Settings shared(int runs) {
    return withShare(memory / runs, threads / runs);
  }

  /** Returns these settings with other memory and threads, but never with none of either. */
  public Settings withShare(long bytes, int threadCount) {
    return new Settings(
        Math.max(1, bytes),
        memoryIsChosen,
        tempDir,
        Math.max(1, threadCount),
        encoding,
        dtd,
        strict,
        listener,
        frontEnd,
        entry,
        lenient);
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
    return new Settings(
        memory,
        memoryIsChosen,
        tempDir,
        threads,
        encoding,
        dtd,
        strict,
        other,
        frontEnd,
        entry,
        lenient);
  }

  /** Returns the settings for a pass whose warnings and progress are of no interest. */
  public Settings quiet() {
    return new Settings(
        memory,
        memoryIsChosen,
        tempDir,
        threads,
        encoding,
        dtd,
        false,
        DEAF,
        frontEnd,
        entry,
        lenient);
  }

  /** Hints are worded for Java unless this says otherwise. */
  public Settings withFrontEnd(FrontEnd other) {
    return new Settings(
        memory,
        memoryIsChosen,
        tempDir,
        threads,
        encoding,
        dtd,
        strict,
        listener,
        other,
        entry,
        lenient);
  }

  /** Returns the settings for another machine, which has these files in other places. */
  public Settings withLocalFiles(@Nullable Path folder, @Nullable Path dtdFile) {
    return new Settings(
        memory,
        memoryIsChosen,
        folder,
        threads,
        encoding,
        dtdFile,
        strict,
        listener,
        frontEnd,
        entry,
        lenient);
  }

  public Settings withEntry(@Nullable String name) {
    return new Settings(
        memory,
        memoryIsChosen,
        tempDir,
        threads,
        encoding,
        dtd,
        strict,
        listener,
        frontEnd,
        name,
        lenient);
  }

  public Settings withLenient(boolean on) {
    return new Settings(
        memory,
        memoryIsChosen,
        tempDir,
        threads,
        encoding,
        dtd,
        strict,
        listener,
        frontEnd,
        entry,
        on);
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
}
