package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.Threads;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The spill space of a workspace, handed out in numbered blocks. Thread-safe.
 *
 * <p>It consists of a few files: the first holds the start of every run, the second the next
 * stretch, and so on. A merge reads all runs at about the same pace, so one file after another
 * becomes empty and is closed. The output can then take over its disk space and its pages in the
 * system's cache.
 */
final class Disk {
  private static final int FILES = 8;

  /** A page of the operating system's cache. */
  private static final int SMALLEST_BLOCK = 4096;

  /** With less memory, runs are short or merged in several passes, and one file serves best. */
  private static final int SMALLEST_STRETCH = 2 << 20;

  private final SpillFile[] files = new SpillFile[FILES];
  private final int blockSize;

  /** How much of a run goes into one file. */
  private final long stretch;

  Disk(Path folder, SpillStorage.Opener opener, SortSizes sizes) {
    blockSize = Math.max(sizes.page, SMALLEST_BLOCK);
    stretch =
        sizes.chunkBytes < 2 * SMALLEST_STRETCH
            ? Long.MAX_VALUE
            : Math.max(sizes.chunkBytes / FILES, SMALLEST_STRETCH);
    for (int i = 0; i < FILES; i++) {
      files[i] = new SpillFile(folder, opener, blockSize);
    }
  }

  int blockSize() {
    return blockSize;
  }

  /** Returns a block for a queue that already holds so many bytes. */
  int takeBlock(long held) {
    int file = (int) Math.min(held / stretch, FILES - 1);
    return Math.multiplyExact(files[file].takeBlock(), FILES) + file;
  }

  /**
   * Returns a block in the file that is emptied last, for a queue that is short but read slowly.
   */
  int takeLastingBlock() {
    return takeBlock(stretch == Long.MAX_VALUE ? 0 : Long.MAX_VALUE);
  }

  void freeBlock(int block) {
    files[block % FILES].freeBlock(block / FILES);
  }

  void write(int block, int start, byte[] bytes, int offset, int length) throws IOException {
    files[block % FILES].write(block / FILES, start, bytes, offset, length);
  }

  void read(int block, int start, byte[] into, int offset, int length) throws IOException {
    files[block % FILES].read(block / FILES, start, into, offset, length);
  }

  void close() {
    for (SpillFile file : files) {
      file.close();
    }
  }

  /**
   * A file that is opened on first use and handed out in blocks. Freed blocks are used again, so it
   * is no larger than the most that was ever in it at once. Thread-safe.
   */
  private static final class SpillFile {
    /**
     * A smaller file is kept when it falls empty, so that a short queue does not reopen it each
     * time.
     */
    private static final long WORTH_CLOSING = 8 << 20;

    private final Path folder;
    private final SpillStorage.Opener opener;
    private final int blockSize;
    private @Nullable SpillStorage storage;
    private boolean closed;
    private int blockCount;
    private int[] freeBlocks = {};
    private int freeCount;

    SpillFile(Path folder, SpillStorage.Opener opener, int blockSize) {
      this.folder = folder;
      this.opener = opener;
      this.blockSize = blockSize;
    }

    synchronized int takeBlock() {
      if (freeCount > 0) {
        return freeBlocks[--freeCount];
      }
      if (blockCount == freeBlocks.length) {
        // Grown here so that freeing, which also follows running out of heap, never allocates.
        freeBlocks = Arrays.copyOf(freeBlocks, 2 * blockCount + 16);
      }
      return blockCount++;
    }

    synchronized void freeBlock(int block) {
      freeBlocks[freeCount++] = block;
      if (freeCount == blockCount && (long) blockCount * blockSize >= WORTH_CLOSING) {
        closeStorage();
        freeCount = 0;
        blockCount = 0;
      }
    }

    void write(int block, int start, byte[] bytes, int offset, int length) throws IOException {
      SpillStorage file = storage();
      try {
        file.write((long) block * blockSize + start, bytes, offset, length);
      } catch (IOException e) {
        throw explain("write", e);
      }
    }

    void read(int block, int start, byte[] into, int offset, int length) throws IOException {
      SpillStorage file = storage();
      try {
        file.read((long) block * blockSize + start, into, offset, length);
      } catch (IOException e) {
        throw explain("read", e);
      }
    }

    synchronized void close() {
      closed = true;
      closeStorage();
    }

    private void closeStorage() {
      try {
        if (storage != null) {
          storage.close();
        }
      } catch (IOException ignored) {
        // Nothing in the file is wanted any more, so nothing is lost.
      } finally {
        storage = null;
      }
    }

    private synchronized SpillStorage storage() throws IOException {
      Threads.checkInterrupt();
      if (closed) {
        throw new IllegalStateException("the workspace is closed");
      }
      if (storage == null) {
        try {
          storage = opener.open(folder);
        } catch (IOException e) {
          throw explain("create", e);
        }
      }
      return storage;
    }

    private IOException explain(String verb, IOException cause) throws IOException {
      // An interrupt closes a channel, which shows as a failure of the call.
      Threads.checkInterrupt();
      ErrorKind kind = Failures.kind(cause);
      // A limit of the process is not the folder's fault, and its reason names the cure.
      Hint cure =
          kind == ErrorKind.PROCESS_LIMIT
              ? Hint.NONE
              : Hint.of("; choose another folder with ", Term.TEMP_DIR);
      String reason =
          "cannot " + verb + " a spill file in " + folder + ": " + Failures.reason(cause);
      return new Failure(kind, reason, cure, cause);
    }
  }
}
