package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.IOException;
import java.io.OutputStream;

/**
 * The writing side of a compression format. {@link ChunkedOutput} divides the content into chunks
 * and calls {@link #compress} for several at once, from different threads. It calls the other
 * methods on one thread and in order, so they may keep state such as a running checksum.
 */
abstract class ChunkEncoder {
  /** A piece of the content, and what it is compressed to. As a task it compresses itself. */
  final class Chunk implements TaskQueue.Task {
    /** The end of the chunk before, for matches to refer to. Empty in the first chunk. */
    byte[] history = new byte[0];

    final Bytes plain = new Bytes();
    final Bytes packed = new Bytes();
    boolean isLast;

    @Override
    public void run() throws IOException {
      compress(this);
    }

    /** Returns a stream that appends to {@link #packed}. */
    OutputStream packedStream() {
      return new OutputStream() {
        @Override
        public void write(int value) {
          packed.write(value);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
          packed.write(bytes, offset, length);
        }
      };
    }

    /** Writes in small pieces, since native code holds up the garbage collector while it runs. */
    void writePlainTo(OutputStream encoder) throws IOException {
      for (int at = 0; at < plain.length(); at += ConvertedInput.BATCH_SIZE) {
        encoder.write(plain.array(), at, Math.min(ConvertedInput.BATCH_SIZE, plain.length() - at));
      }
    }
  }

  final int chunkSize;
  final int historySize;
  private final int encoderMemory;

  ChunkEncoder(int chunkSize, int historySize, int encoderMemory) {
    this.chunkSize = chunkSize;
    this.historySize = historySize;
    this.encoderMemory = encoderMemory;
  }

  /** Returns what one chunk takes while it is compressed, even if it does not shrink. */
  final long memory() {
    return 2L * chunkSize + historySize + encoderMemory;
  }

  /** Returns how many of these bytes go into a chunk that has {@code filled}; 0 ends the chunk. */
  int fit(byte[] bytes, int offset, int length, int filled) {
    return Math.min(length, chunkSize - filled);
  }

  abstract void compress(Chunk chunk) throws IOException;

  /** Writes a compressed chunk, with the file's header or trailer if it is the first or last. */
  abstract void append(Chunk chunk, OutputStream out) throws IOException;

  /** Appends the low four bytes of a number, the lowest first. */
  static void writeInt(long number, Bytes into) {
    for (int shift = 0; shift < Integer.SIZE; shift += Byte.SIZE) {
      into.write((int) (number >>> shift));
    }
  }
}
