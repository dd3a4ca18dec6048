package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.concurrent.Threads;
import java.io.InterruptedIOException;
import org.jspecify.annotations.Nullable;

/** Runs a tokenizer on a thread of its own, a few blocks ahead of their reader. */
final class ReadAhead implements AutoCloseable, Runnable {
  /** A thread that waits for a pipe cannot be woken, and must not hold up a run that has failed. */
  private static final long STOP_WAIT_MILLIS = 200;

  private final BlockReader tokenizer;
  private final int blockSize;
  private final Thread thread = new Thread(this, "xmlsort-read");

  // Guarded by this. A monitor needs no heap, so no wait is left hanging when that runs out.
  private final Block[] ring;
  private long filled;
  private long lent;
  private long returned;
  private boolean closed;

  ReadAhead(BlockReader tokenizer, int blockSize, int count) {
    this.tokenizer = tokenizer;
    this.blockSize = blockSize;
    this.ring = new Block[count];
    for (int i = 0; i < count; i++) {
      ring[i] = new Block();
    }
    thread.setDaemon(true);
    thread.start();
  }

  /** Takes back the block that it returned last, and returns the next. */
  synchronized Block next() throws InterruptedIOException {
    returned = lent;
    notifyAll();
    try {
      while (lent == filled) {
        wait();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
    return ring[slot(lent++)];
  }

  @Override
  public void run() {
    Block block = awaitFreeBlock(false);
    while (block != null) {
      tokenizer.fill(block);
      boolean last = block.last;
      boolean oversized = block.tape.stored().length() > 2 * blockSize;
      publish();
      block = last ? null : awaitFreeBlock(oversized);
    }
  }

  /** Does not interrupt the thread: that would close a caller's channel. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      notifyAll();
    }
    Threads.awaitEnd(thread, STOP_WAIT_MILLIS);
  }

  private synchronized void publish() {
    filled++;
    notifyAll();
  }

  /** Refilling the latest block frees a huge token before the next is read. Null means stop. */
  private synchronized @Nullable Block awaitFreeBlock(boolean refillLatest) {
    while (!closed && filled - returned >= (refillLatest ? 1 : ring.length)) {
      try {
        wait();
      } catch (InterruptedException ignored) {
        // Only closing ends this thread, since its reader would otherwise wait for ever.
      }
    }
    if (refillLatest) {
      Block latest = ring[slot(filled - 1)];
      ring[slot(filled - 1)] = ring[slot(filled)];
      ring[slot(filled)] = latest;
    }
    return closed ? null : ring[slot(filled)];
  }

  private int slot(long number) {
    return (int) (number % ring.length);
  }
}
