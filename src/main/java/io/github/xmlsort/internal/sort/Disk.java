package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Failures;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A workspace's one spill file, opened on first use and handed out in blocks. Freed blocks are used
 * again, so the file is no larger than the most that was ever on disk at once. Thread-safe.
 */
final class Disk {
  /** A page of the operating system's cache. */
  private static final int SMALLEST_BLOCK = 4096;

  private final Path folder;
  private final SpillStorage.Opener opener;
  private final int blockSize;
  private @Nullable SpillStorage storage;
  private boolean closed;
  private int blockCount;
  private int[] freeBlocks = {};
  private int freeCount;

  Disk(Path folder, SpillStorage.Opener opener, int pageSize) {
    this.folder = folder;
    this.opener = opener;
    this.blockSize = Math.max(pageSize, SMALLEST_BLOCK);
  }

  int blockSize() {
    return blockSize;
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
    String reason = Failures.reason(cause);
    // A limit of the process is not the folder's fault, and its reason names the cure.
    String cure = reason.contains("ulimit") ? "" : "; choose another folder with -t";
    return new IOException(
        "cannot " + verb + " a spill file in " + folder + ": " + reason + cure, cause);
  }
}
