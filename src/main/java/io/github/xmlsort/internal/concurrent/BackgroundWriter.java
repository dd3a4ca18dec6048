package io.github.xmlsort.internal.concurrent;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/** A thread that writes full buffers to a stream, in order, and hands them back to be refilled. */
public final class BackgroundWriter implements Runnable {
  /** One being filled, one being written, and two to even out their pace. */
  private static final int BUFFERS = 4;

  /** How long {@link #stop} waits for a write, which blocks for ever on a pipe nobody reads. */
  private static final long STOP_MILLIS = 1000;

  private final OutputStream out;
  private final Thread thread = new Thread(this, "xmlsort-output");

  /** A buffer stays at the head of this queue until it is written. */
  private final ArrayDeque<ByteBuffer> full = new ArrayDeque<>(BUFFERS);

  private final ArrayDeque<byte[]> free = new ArrayDeque<>(BUFFERS);
  private boolean stopped;
  private volatile @Nullable Throwable failure;

  private BackgroundWriter(OutputStream out) {
    this.out = out;
  }

  public static BackgroundWriter start(OutputStream out) {
    BackgroundWriter writer = new BackgroundWriter(out);
    writer.thread.setDaemon(true);
    writer.thread.start();
    return writer;
  }

  /** Takes a buffer to write, and returns an empty one of the same size. */
  public synchronized byte[] exchange(byte[] buffer, int length) throws IOException {
    awaitAtMost(BUFFERS - 2);
    byte[] empty = free.isEmpty() ? new byte[buffer.length] : free.remove();
    full.add(ByteBuffer.wrap(buffer, 0, length));
    notifyAll();
    return empty;
  }

  /** Waits until no more than so many buffers are still to be written. */
  public synchronized void awaitAtMost(int buffers) throws IOException {
    try {
      while (full.size() > buffers && failure == null && !stopped) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    throwIfFailed();
    if (stopped) {
      throw new ClosedChannelException();
    }
  }

  public void throwIfFailed() throws IOException {
    Throwable thrown = failure;
    if (thrown != null) {
      Threads.rethrow(thrown);
    }
  }

  /** Drops what is unwritten. It does not interrupt the thread, which would close a channel. */
  public void stop() {
    synchronized (this) {
      stopped = true;
      notifyAll();
    }
    Threads.awaitEnd(thread, STOP_MILLIS);
  }

  @Override
  public void run() {
    try {
      for (ByteBuffer next = awaitFull(); next != null; next = awaitFull()) {
        out.write(next.array(), next.arrayOffset(), next.limit());
        recycle(next.array());
      }
    } catch (Throwable e) {
      synchronized (this) {
        failure = e;
        notifyAll();
      }
    }
  }

  private synchronized @Nullable ByteBuffer awaitFull() throws InterruptedException {
    while (full.isEmpty() && !stopped) {
      wait();
    }
    return stopped ? null : full.peek();
  }

  private synchronized void recycle(byte[] written) {
    full.remove();
    free.add(written);
    notifyAll();
  }
}
