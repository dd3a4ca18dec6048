package io.github.xmlsort.internal.sort;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;

/**
 * The file that a workspace spills to; an interface so that tests can make it fail. Two threads may
 * use it at once, at different positions.
 */
interface SpillStorage extends Closeable {
  /**
   * Opens a real file in the folder, which only its owner can read and which ends with the process.
   */
  Opener TEMP_FILE = new TempFile.Creator();

  /** Makes the storage when a workspace first needs it. */
  interface Opener {
    SpillStorage open(Path folder) throws IOException;
  }

  void write(long position, byte[] bytes, int offset, int length) throws IOException;

  /** Reads exactly {@code length} bytes, all of which were written before. */
  void read(long position, byte[] into, int offset, int length) throws IOException;
}
