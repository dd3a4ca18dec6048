package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.compress.Bzip2.Bzip2Encoder;
import io.github.xmlsort.internal.io.compress.ChunkEncoder.Chunk;
import io.github.xmlsort.internal.io.compress.Gzip.GzipEncoder;
import io.github.xmlsort.internal.io.compress.Xz.XzEncoder;
import io.github.xmlsort.internal.io.compress.Zstd.ZstdEncoder;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Compresses on several threads. Where a chunk ends depends on the content alone, so the bytes are
 * the same for any number of threads, and for any writes and flushes.
 */
final class ChunkedOutput extends BulkStreams.Out {

  private final ChunkEncoder encoder;
  private final OutputStream out;
  private final int threads;
  private final TaskQueue<Chunk> queue;
  private Chunk filling;
  private boolean closed;

  static OutputStream of(Compression compression, OutputStream out, Workers workers)
      throws IOException {
    if (compression == Compression.XZ
        && Runtime.getRuntime().maxMemory() < XzEncoder.SMALLEST_HEAP) {
      return XzEncoder.withoutChunks(out);
    }
    ChunkEncoder encoder =
        switch (compression) {
          case GZIP -> new GzipEncoder();
          case BZIP2 -> new Bzip2Encoder();
          case XZ -> new XzEncoder();
          case ZSTD -> new ZstdEncoder();
          case NONE -> throw new IllegalArgumentException("no compression");
        };
    return new ChunkedOutput(encoder, out, workers);
  }

  private ChunkedOutput(ChunkEncoder encoder, OutputStream out, Workers workers) {
    this.encoder = encoder;
    this.out = out;
    this.filling = encoder.new Chunk();
    this.threads = workers.count(encoder.memory());
    this.queue = new TaskQueue<>("xmlsort-compress", threads);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    for (int at = offset, end = offset + length; at < end; ) {
      Bytes plain = filling.plain;
      int count = encoder.fit(bytes, at, end - at, plain.length());
      if (count == 0) {
        startNextChunk();
      } else {
        if (plain.length() + count > ConvertedInput.BATCH_SIZE) {
          plain.reserve(encoder.chunkSize - plain.length()); // doubling would overshoot
        }
        plain.write(bytes, at, count);
        at += count;
      }
    }
  }

  @Override
  public void close() throws IOException {
    if (closed) {
      return;
    }
    closed = true;
    try (out;
        queue) {
      filling.isLast = true;
      filling.run();
      while (queue.size() > 0) {
        encoder.append(queue.take(), out);
      }
      encoder.append(filling, out);
    }
  }

  /** Any thread may call it. */
  void abandon() {
    queue.close();
  }

  private void startNextChunk() throws IOException {
    Bytes full = filling.plain;
    int historyStart = full.length() - encoder.historySize;
    if (threads == 1) {
      filling.run();
      reuse(filling);
    } else {
      queue.submit(filling);
      // One more than there are threads, so that none is idle while the next chunk fills.
      if (queue.size() > threads || queue.isReady()) {
        reuse(queue.take());
      } else {
        filling = encoder.new Chunk();
      }
    }
    // The full chunk may be the one that is reused, but nothing has overwritten its content yet.
    if (filling.history.length == 0) {
      filling.history = new byte[encoder.historySize];
    }
    System.arraycopy(full.array(), historyStart, filling.history, 0, encoder.historySize);
  }

  private void reuse(Chunk done) throws IOException {
    encoder.append(done, out);
    done.plain.setLength(0);
    done.packed.setLength(0);
    filling = done;
  }
}
