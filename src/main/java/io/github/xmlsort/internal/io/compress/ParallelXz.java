package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/**
 * Reads xz, with several blocks at a time as far as they fit in memory. One that is too large for
 * that is decoded as it is read, once those before it are delivered. With one thread, all are.
 */
final class ParallelXz extends ConvertedInput {
  private static final int LARGEST_BLOCK = 1 << 30;

  private final class Job implements TaskQueue.Task {
    final Bytes packed = new Bytes();
    final UnpackedBlock content = new UnpackedBlock();
    final XzBlock block;
    @Nullable IOException failure;

    Job(XzBlock block) {
      this.block = block;
    }

    InputStream packedStream() {
      return new ByteArrayInputStream(packed.array(), 0, packed.length());
    }

    @Override
    public void run() {
      try (InputStream decoder = decoder(packedStream())) {
        content.fill(decoder, (int) block.plainSize(), LARGEST_BLOCK);
      } catch (IOException e) {
        failure = e;
      }
    }
  }

  private final Lookahead source;
  private final Workers workers;
  private final TaskQueue<Job> queue;
  private final ArrayCache arrays = new BasicArrayCache();

  /** Null between streams. */
  private @Nullable XzFormat stream;

  private @Nullable Job current;
  private long memoryInUse;

  /** What the blocks ahead are likely to need. */
  private long lastBlockMemory;

  // What comes after the blocks in the queue. While one of these is set, no more is read ahead.
  private @Nullable InputStream largeBlock;
  private @Nullable IOException failure;
  private boolean ended;

  private @Nullable InputStream largeDecoder;

  private ParallelXz(Lookahead source, Workers workers) {
    this.source = source;
    this.workers = workers;
    this.queue = new TaskQueue<>("xmlsort-decompress", workers.threads());
  }

  static InputStream decompress(Lookahead source, Workers workers) throws IOException {
    return new ParallelXz(source, workers.threads() == 1 ? Workers.NONE : workers);
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    if (current != null) {
      deliver(current, into);
      return true;
    }
    readAhead();
    if (queue.size() > 0) {
      current = queue.take();
    } else if (largeBlock != null) {
      decodeAsItIsRead(largeBlock, into);
    } else if (failure != null) {
      throw failure;
    } else {
      return false;
    }
    return true;
  }

  @Override
  public void close() {
    queue.close();
    current = null;
    largeDecoder = null;
  }

  private void deliver(Job job, Bytes into) throws IOException {
    if (job.content.deliver(into)) {
      return;
    }
    if (job.failure != null) {
      throw explain(false, job.failure);
    }
    memoryInUse -= job.block.memory();
    current = null;
  }

  private void decodeAsItIsRead(InputStream block, Bytes into) throws IOException {
    try {
      if (largeDecoder == null) {
        largeDecoder = decoder(block);
      }
      if (!UnpackedBlock.readBatch(largeDecoder, into)) {
        largeDecoder = null;
        largeBlock = null;
      }
    } catch (IOException e) {
      throw explain(source.ended(), e);
    }
  }

  private void readAhead() {
    try {
      while (largeBlock == null && failure == null && !ended && hasRoom()) {
        if (stream == null) {
          startStream();
        } else if (source.peek(0) == 0) {
          expect(stream.trailer());
          stream = null;
        } else {
          readBlock(new XzBlock(source, stream));
        }
      }
    } catch (IOException e) {
      failure = e;
    }
  }

  private boolean hasRoom() {
    return queue.size() <= workers.threads() && memoryInUse + lastBlockMemory <= workers.memory();
  }

  private void startStream() throws IOException {
    ended = !Compression.XZ.startsAgain(source, 0xFD);
    if (!ended) {
      stream = new XzFormat(source.peek(XzFormat.CHECK_TYPE_AT) & 0x0F);
      expect(stream.header());
    }
  }

  private void readBlock(XzBlock block) {
    Job job = new Job(block);
    if (gather(block, job.packed)) {
      lastBlockMemory = block.memory();
      memoryInUse += lastBlockMemory;
      queue.submit(job);
    } else {
      largeBlock = new SequenceInputStream(job.packedStream(), block);
    }
  }

  /** Returns whether the whole block was read, and two of its size fit in memory. */
  private boolean gather(XzBlock block, Bytes into) {
    try {
      while (UnpackedBlock.readBatch(block, into)) {
        if (block.memory() > Math.min(workers.memory() / 2, LARGEST_BLOCK)) {
          return false;
        }
      }
      return true;
    } catch (IOException thrownAgainAfterTheSoundPart) {
      return false;
    }
  }

  /** The frame has one spelling only, so it is checked by comparing it. */
  private void expect(Bytes bytes) throws IOException {
    for (int i = 0; i < bytes.length(); i++) {
      int next = source.read();
      if (next != (bytes.array()[i] & 0xFF)) {
        throw Compression.XZ.broken(source, next < 0, null);
      }
    }
  }

  private InputStream decoder(InputStream block) throws IOException {
    return new SingleXZInputStream(block, Compression.dictionaryLimitInKilobytes(), arrays) {
      /** A read that runs on into a broken chunk would lose what it had from the sound one. */
      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        return super.read(into, offset, Math.min(length, Math.max(1, available())));
      }
    };
  }

  private IOException explain(boolean isCutShort, IOException cause) throws IOException {
    if (cause instanceof MemoryLimitException limit) {
      return new IOException(
          "unpacking this xz data takes "
              + (limit.getMemoryNeeded() / 1024 + 1)
              + " MB of memory; raise the Java heap with -Xmx, or unpack it with 'xz -dc'",
          cause);
    }
    return Compression.XZ.broken(source, isCutShort, cause);
  }
}
