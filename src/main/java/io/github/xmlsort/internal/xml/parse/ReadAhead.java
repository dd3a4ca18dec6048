package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.TaskQueue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs a tokenizer on a thread of its own, a few blocks ahead of their reader. */
final class ReadAhead implements AutoCloseable {
  /** A thread that waits for a pipe cannot be woken, and must not hold up a run that has failed. */
  private static final long STOP_WAIT_MILLIS = 200;

  private final BlockReader tokenizer;
  private final int blockSize;
  private final TaskQueue<Fill> queue = new TaskQueue<>("xmlsort-read", 1);

  /** The task whose block the reader has now. */
  private @Nullable Fill current;

  /**
   * The task that read the last block or a huge token. Those behind it do nothing, so that no more
   * than one huge token is in memory.
   */
  private volatile @Nullable Fill pausedAt;

  ReadAhead(BlockReader tokenizer, int blockSize, int count) {
    this.tokenizer = tokenizer;
    this.blockSize = blockSize;
    for (int i = 0; i < count; i++) {
      queue.submit(new Fill());
    }
  }

  /** Takes back the block that it returned last, and returns the next. */
  Block next() throws IOException {
    if (current != null) {
      refill(current);
    }
    current = queue.take();
    return current.block;
  }

  @Override
  public void close() {
    queue.cancel(/* interrupt= */ false, STOP_WAIT_MILLIS);
  }

  /** After a pause the huge block is refilled first, which frees it before more is read. */
  private void refill(Fill used) throws IOException {
    List<Fill> skipped = new ArrayList<>();
    if (used == pausedAt) {
      while (queue.size() > 0) {
        skipped.add(queue.take());
      }
      pausedAt = null;
    }
    queue.submit(used);
    for (Fill fill : skipped) {
      queue.submit(fill);
    }
  }

  private final class Fill implements TaskQueue.Task {
    final Block block = new Block();

    @Override
    public void run() {
      if (pausedAt == null) {
        tokenizer.fill(block);
        if (block.last || block.tape.stored().length() > 2 * blockSize) {
          pausedAt = this;
        }
      }
    }
  }
}
