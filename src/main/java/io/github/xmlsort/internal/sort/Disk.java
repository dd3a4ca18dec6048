package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.nio.file.Path;

/**
 * A workspace's spill space, in numbered blocks. Thread-safe.
 *
 * <p>It is a few files: the first holds the start of every run, the next what follows, and so on. A
 * merge reads all runs at about the same pace, so one file after another falls empty and is closed,
 * and the output can take over its disk space and its pages in the system's cache.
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
}
