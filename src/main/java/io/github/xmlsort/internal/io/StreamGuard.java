package io.github.xmlsort.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.ClosedChannelException;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes sure that a caller's streams are not touched once a run has returned. A failed run does not
 * wait long for a background thread that is blocked in a read or a write, so the thread may outlive
 * it. The run therefore sees only wrappers, which stop working when the guard is closed.
 */
public final class StreamGuard implements AutoCloseable {
  /** How long an interrupted caller waits for a stream that may ignore interrupts. */
  private static final long INTERRUPTED_WAIT_MILLIS = 1000;

  /** The threads that are inside a call of a caller's stream. */
  private final List<Thread> users = new ArrayList<>(2);

  private boolean closed;

  /** Returns a wrapper that works until the guard is closed. Closing the wrapper does nothing. */
  public InputStream wrap(InputStream in) {
    return new BulkStreams.In() {

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        enter();
        try {
          return in.read(into, offset, length);
        } finally {
          leave();
        }
      }
    };
  }

  /** Returns a wrapper that works until the guard is closed. Closing the wrapper does nothing. */
  public OutputStream wrap(OutputStream out) {
    return new BulkStreams.Out() {

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        enter();
        try {
          out.write(bytes, offset, length);
        } finally {
          leave();
        }
      }

      @Override
      public void flush() throws IOException {
        enter();
        try {
          out.flush();
        } finally {
          leave();
        }
      }
    };
  }

  /**
   * Refuses further calls, and waits for those under way. They are interrupted only if the caller
   * is, because that closes a channel, as it would have on the caller's own thread.
   */
  @Override
  public void close() {
    for (Thread user : refuseAndAwaitUsers()) {
      user.interrupt();
      Threads.joinUninterruptibly(user, INTERRUPTED_WAIT_MILLIS);
    }
  }

  /** Returns the users that are left, which is none unless the wait was interrupted. */
  private synchronized List<Thread> refuseAndAwaitUsers() {
    closed = true;
    try {
      while (!users.isEmpty()) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return List.copyOf(users);
  }

  private synchronized void enter() throws ClosedChannelException {
    if (closed) {
      throw new ClosedChannelException();
    }
    users.add(Thread.currentThread());
  }

  private synchronized void leave() {
    users.remove(Thread.currentThread());
    notifyAll();
  }
}
