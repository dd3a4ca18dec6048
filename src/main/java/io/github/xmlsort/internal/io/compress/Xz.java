package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.TaskQueue;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.XZ;
import org.tukaani.xz.XZOutputStream;

/**
 * Reads xz, and decodes several blocks at a time on background threads as far as they fit in
 * memory. A block that is too large for that is decoded as a stream, once those before it have been
 * delivered. With one thread, every block is decoded in that way.
 */
final class Xz extends ConvertedInput {
  private static final int LARGEST_BLOCK = 1 << 30;

  private final class Job implements TaskQueue.Task {
    final Bytes packed = new Bytes();
    final UnpackedBlock content = new UnpackedBlock();
    final XzBlock block;
    @Nullable IOException failure;

    Job(XzBlock block) {
      this.block = block;
    }

    @Override
    public void run() {
      try (InputStream decoder = decoder(packed.asStream())) {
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

  private Xz(Lookahead source, Workers workers) {
    this.source = source;
    this.workers = workers;
    this.queue = new TaskQueue<>("xmlsort-decompress", workers.threads());
  }

  static InputStream decompress(Lookahead source, Workers workers) throws IOException {
    return new Xz(source, workers.threads() == 1 ? Workers.NONE : workers);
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
      largeBlock = new SequenceInputStream(job.packed.asStream(), block);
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

  /**
   * Writes one xz stream of one block. Each chunk is LZMA2 with the end of the one before as its
   * dictionary, so the chunks join. Separate blocks would compress as well only at many times the
   * size, and so the memory.
   */
  static final class XzEncoder extends ChunkEncoder {
    /** Needs 17 MB of heap, where the usual preset 6 would take 93 MB from the sort. */
    private static final int PRESET = 2;

    private static final int ENCODER_MEMORY = 17 << 20;
    private static final int DICTIONARY_SIZE = 2 << 20;

    /** A multiple of 16, since LZMA codes a byte by the low bits of its position. */
    private static final int CHUNK_SIZE = 4 << 20;

    /** Twelve bytes with the checksum: no sizes, and LZMA2 with a dictionary of 2 MB. */
    private static final byte[] BLOCK_HEADER = {2, 0, 0x21, 1, 18, 0, 0, 0};

    /** In a heap below this, a chunk and its history do not fit beside the encoder and the sort. */
    static final long SMALLEST_HEAP = 55 << 20;

    private final ArrayCache arrays = new BasicArrayCache();
    private final XzFormat format = new XzFormat(XZ.CHECK_CRC32);
    private final CRC32 check = new CRC32();
    private long plainSize;
    private long packedSize;

    XzEncoder() {
      super(CHUNK_SIZE, DICTIONARY_SIZE, ENCODER_MEMORY);
    }

    /** Returns a stream that holds no chunk, for a heap below {@link #SMALLEST_HEAP}. */
    static OutputStream withoutChunks(OutputStream out) throws IOException {
      return new XZOutputStream(
          new BufferedOutputStream(out, ConvertedInput.BATCH_SIZE), new LZMA2Options(PRESET)) {
        /** Does nothing, or the bytes would depend on the flushes. */
        @Override
        public void flush() {}
      };
    }

    @Override
    void compress(Chunk chunk) throws IOException {
      LZMA2Options options = new LZMA2Options(PRESET);
      if (isWholeFile(chunk)) {
        try (OutputStream encoder = new XZOutputStream(chunk.packedStream(), options)) {
          chunk.writePlainTo(encoder);
        }
        return;
      }
      options.setDictSize(DICTIONARY_SIZE);
      options.setPresetDict(chunk.history.length == 0 ? null : chunk.history);
      try (OutputStream encoder =
          options.getOutputStream(
              new FinishableWrapperOutputStream(chunk.packedStream()), arrays)) {
        chunk.writePlainTo(encoder);
      }
      if (!chunk.isLast) {
        chunk.packed.setLength(chunk.packed.length() - 1); // the zero that ends LZMA2 data
      }
    }

    @Override
    void append(Chunk chunk, OutputStream out) throws IOException {
      if (!isWholeFile(chunk)) {
        if (plainSize == 0) {
          writeHeaders(out);
        }
        check.update(chunk.plain.array(), 0, chunk.plain.length());
        plainSize += chunk.plain.length();
        packedSize += chunk.packed.length();
        if (chunk.isLast) {
          addTrailer(chunk.packed);
        }
      }
      chunk.packed.writeTo(out);
    }

    private static boolean isWholeFile(Chunk chunk) {
      return chunk.isLast && chunk.history.length == 0;
    }

    private void writeHeaders(OutputStream out) throws IOException {
      Bytes headers = format.header();
      headers.write(BLOCK_HEADER, 0, BLOCK_HEADER.length);
      writeInt(XzFormat.crc(headers, XzFormat.HEADER_SIZE), headers);
      packedSize = (long) headers.length() - XzFormat.HEADER_SIZE;
      headers.writeTo(out);
    }

    private void addTrailer(Bytes into) {
      into.write(new byte[3], 0, XzFormat.padding(packedSize));
      writeInt(check.getValue(), into);
      format.addBlock(packedSize, plainSize);
      into.write(format.trailer());
    }
  }
}
