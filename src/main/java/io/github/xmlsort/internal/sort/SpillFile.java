package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A file that is opened on first use and handed out in blocks. Freed blocks are used again, so it
 * is no larger than the most that was ever in it at once. Thread-safe.
 */
final class SpillFile {
  /**
   * A smaller file is kept when it falls empty, so that a short queue does not reopen it each time.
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
    Interruption.check();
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
    Interruption.check();
    ErrorKind kind = Failures.kind(cause);
    // A limit of the process is not the folder's fault, and its reason names the cure.
    Hint cure =
        kind == ErrorKind.PROCESS_LIMIT
            ? Hint.NONE
            : Hint.of("; choose another folder with ", Term.TEMP_DIR);
    String reason = "cannot " + verb + " a spill file in " + folder + ": " + Failures.reason(cause);
    return new Failure(kind, reason, cure, cause);
  }
}
