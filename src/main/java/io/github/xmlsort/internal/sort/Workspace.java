package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.TaskQueue;
import java.io.Closeable;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The memory budget, spill files and background threads that the sorters and spools of one document
 * share. Each is taken only when needed, so a small document costs no thread, file or large buffer.
 *
 * <p>The budget covers pages, indexes, space for sorting and merge buffers. Beyond it go a few
 * hundred bytes of bookkeeping per sorter, spool and run, and an entry too large for it while that
 * is being read.
 *
 * <p>A workspace and all that is made from it must be used by one thread at a time. Any call that
 * needs memory may make another sorter or spool spill, and so may call that sorter's comparator. An
 * interrupt ends a long step with an {@link java.io.InterruptedIOException}.
 */
public final class Workspace implements Closeable {
  final int threads;
  final boolean threaded;
  final SortSizes sizes;
  final Worker worker;
  final Memory memory;
  final Disk disk;

  /** For work on the caller's thread. */
  final SortBuffers buffers;

  /**
   * @param memory the budget in bytes; less than 1 KB counts as 1 KB
   * @param tempDir where to spill
   * @param threads 1 to do everything on the caller's thread, more to allow that many others
   */
  public Workspace(long memory, Path tempDir, int threads) {
    this(memory, tempDir, threads, SpillStorage.TEMP_FILE);
  }

  /** Spills to the opener's storage. */
  Workspace(long memory, Path tempDir, int threads, SpillStorage.Opener opener) {
    this.threads = threads;
    threaded = threads > 1;
    sizes = new SortSizes(memory, threads);
    worker = new Worker(sizes, TaskQueue.IDLE_MILLIS);
    this.memory = new Memory(sizes, worker);
    disk = new Disk(tempDir, opener, sizes);
    buffers = new SortBuffers(sizes);
  }

  /**
   * Makes a sorter. Its comparator is called on the caller's thread alone; null means unsigned byte
   * order, which is much faster.
   */
  public ExternalSorter newSorter(@Nullable KeyComparator order) {
    return new ExternalSorter(this, order);
  }

  public Spool newSpool() {
    return new Spool(this);
  }

  /** Takes memory out of the budget for good, for buffers that the caller keeps itself. */
  public void setAside(long bytes) {
    memory.count(bytes);
  }

  /** Stops the threads and frees the files and all sorters and spools, after a failure too. */
  @Override
  public void close() {
    worker.close();
    try {
      memory.close();
    } finally {
      disk.close();
    }
  }

  SortedRun newRun() {
    return new SortedRun(memory, sizes, disk);
  }
}
