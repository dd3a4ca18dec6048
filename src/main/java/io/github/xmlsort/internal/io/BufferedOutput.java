package io.github.xmlsort.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Gathers many small writes into large ones, which a background thread may pass on. */
public final class BufferedOutput implements ByteSink, Closeable {
  private static final int FIRST_SIZE = 8 << 10;

  /** Large enough to make system calls and hand-offs rare, small enough to stay in cache. */
  private static final int FULL_SIZE = 256 << 10;

  /** Less output than this is not worth starting a thread for. */
  private static final long BACKGROUND_THRESHOLD = 1 << 20;

  /** One being filled, one being written, and two to even out their pace. */
  private static final int BUFFERS = 4;

  /** How long closing waits for a write, which blocks for ever on a pipe that nobody reads. */
  private static final long STOP_WAIT_MILLIS = 1000;

  @SuppressWarnings("ArrayRecordComponent") // never compared
  private record Write(OutputStream out, byte[] buffer, int offset, int length)
      implements TaskQueue.Task {
    @Override
    public void run() throws IOException {
      // A stream on a file copies all that it is given to native memory.
      for (int done = 0; done < length; done += Math.min(length - done, FULL_SIZE)) {
        out.write(buffer, offset + done, Math.min(length - done, FULL_SIZE));
      }
    }
  }

  private final OutputStream out;
  private final boolean background;
  private byte[] buffer = new byte[FIRST_SIZE];
  private int length;
  private long written;
  private boolean closed;
  private @Nullable TaskQueue<Write> writes;

  /** With {@code background}, a large output is written by a thread of its own. */
  public BufferedOutput(OutputStream out, boolean background) {
    this.out = out;
    this.background = background;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    if (writes != null) {
      writes.throwIfFailed();
    }
    if (count <= buffer.length - length) {
      Swar.append(bytes, offset, buffer, length, count);
      length += count;
    } else if (count >= FULL_SIZE) {
      drain();
      if (writes != null) {
        writes.takeAll();
      }
      new Write(out, bytes, offset, count).run(); // handing it over would mean copying it
    } else {
      writeInParts(bytes, offset, count);
    }
  }

  /** Waits until everything has been written, and flushes the stream. */
  public void flush() throws IOException {
    drain();
    if (writes != null) {
      writes.takeAll();
    }
    out.flush();
  }

  /** Stops the thread and drops what is unwritten. The stream is neither flushed nor closed. */
  @Override
  public void close() {
    if (!closed && writes != null) {
      writes.cancel(/* interrupt= */ false, STOP_WAIT_MILLIS);
    }
    closed = true;
    // With no room left, the next write finds out that it comes too late.
    length = buffer.length;
  }

  private void writeInParts(byte[] bytes, int offset, int count) throws IOException {
    for (int done = 0; done < count; ) {
      if (length == buffer.length) {
        makeRoom();
      }
      int part = Math.min(count - done, buffer.length - length);
      System.arraycopy(bytes, offset + done, buffer, length, part);
      length += part;
      done += part;
    }
  }

  private void makeRoom() throws IOException {
    if (buffer.length < FULL_SIZE && !closed) {
      buffer = Arrays.copyOf(buffer, 2 * buffer.length);
      return;
    }
    drain();
    if (background && writes == null && written >= BACKGROUND_THRESHOLD) {
      writes = new TaskQueue<>("xmlsort-output", 1);
    }
  }

  private void drain() throws IOException {
    if (closed) {
      throw new ClosedChannelException();
    }
    Threads.checkInterrupt();
    if (length == 0) {
      return;
    }
    if (writes == null) {
      out.write(buffer, 0, length);
    } else {
      boolean reuse = writes.isReady() || writes.size() == BUFFERS - 1;
      byte[] empty = reuse ? writes.take().buffer() : new byte[buffer.length];
      writes.submit(new Write(out, buffer, 0, length));
      buffer = empty;
    }
    written += length;
    length = 0;
  }
}
