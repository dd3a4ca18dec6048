package io.github.xmlsort.internal.parse;

import io.github.xmlsort.internal.io.Threads;
import java.io.InterruptedIOException;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Semaphore;

/** Runs a tokenizer on a thread of its own, a few blocks ahead of their reader. */
final class ReadAhead implements AutoCloseable, Runnable {
  /** A thread that waits for a pipe cannot be woken, and must not hold up a run that has failed. */
  private static final long STOP_WAIT_MILLIS = 200;

  private final Tokenizer tokenizer;
  private final int blockSize;
  private final Block[] blocks;
  private final BlockingQueue<Block> filled;
  private final Semaphore free;
  private final Thread thread = new Thread(this, "xmlsort-read");
  private boolean lent;
  private volatile boolean closed;

  ReadAhead(Tokenizer tokenizer, int blockSize, int count) {
    this.tokenizer = tokenizer;
    this.blockSize = blockSize;
    this.blocks = new Block[count];
    this.filled = new ArrayBlockingQueue<>(count);
    this.free = new Semaphore(count);
    for (int i = 0; i < count; i++) {
      blocks[i] = new Block();
    }
    thread.setDaemon(true);
    thread.start();
  }

  /** Takes back the block that it returned last, and returns the next. */
  Block next() throws InterruptedIOException {
    if (lent) {
      free.release();
    }
    lent = true;
    try {
      return filled.take();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }

  @Override
  public void run() {
    int index = 0;
    free.acquireUninterruptibly();
    while (!closed) {
      Block block = blocks[index];
      tokenizer.fill(block);
      boolean oversized = block.tape.stored().length() > 2 * blockSize;
      boolean last = block.last;
      filled.add(block);
      if (last) {
        return;
      }
      if (oversized) {
        // Wait for this very block and refill it, so that only one huge token is held at a time.
        free.acquireUninterruptibly(blocks.length);
        free.release(blocks.length - 1);
      } else {
        free.acquireUninterruptibly();
        index = (index + 1) % blocks.length;
      }
    }
  }

  /** Does not interrupt the thread: that would close a caller's channel. */
  @Override
  public void close() {
    closed = true;
    free.release(blocks.length);
    Threads.awaitEnd(thread, STOP_WAIT_MILLIS);
  }
}
