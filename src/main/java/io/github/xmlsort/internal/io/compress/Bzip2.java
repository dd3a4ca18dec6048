package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.compress.Bzip2Format.Bits;
import io.github.xmlsort.internal.io.compress.Bzip2Splitter.Piece;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads bzip2 on one thread or several, and checks the headers and the checksum of each stream.
 * {@link Bzip2Splitter} finds and decodes the blocks. Nothing of a damaged block is delivered, so
 * an error has the same place for any number of threads.
 */
final class Bzip2 extends ConvertedInput {
  /** The decoder's tables, a block's content, and two copies of its bits. */
  private static final int MEMORY_PER_THREAD = 8 << 20;

  private static final int HEADER_SIZE = Bzip2Format.HEADER_BITS / Byte.SIZE;

  private final Lookahead source;
  private final Bzip2Splitter splitter;

  private @Nullable UnpackedBlock current;

  /** How much of a header has been read: 0 between streams, and all of it inside one. */
  private int headerBytes;

  private int streamCheck;

  private Bzip2(Lookahead source, int threads) {
    this.source = source;
    this.splitter = new Bzip2Splitter(source, threads);
  }

  static InputStream decompress(Lookahead source, Workers workers) throws IOException {
    loadLibrary();
    return new Bzip2(source, workers.count(MEMORY_PER_THREAD));
  }

  /** Fails on the caller's thread, which explains a missing library, rather than in a worker. */
  static void loadLibrary() {
    Objects.requireNonNull(BZip2CompressorInputStream.class);
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    try {
      if (current != null && current.deliver(into)) {
        return true;
      }
    } catch (IOException | RuntimeException e) {
      throw Compression.BZIP2.broken(source, false, e);
    }
    current = null;
    Piece piece = splitter.next();
    if (piece == null) {
      source.throwIfFailed();
      require(headerBytes == 0, true);
      return false;
    }
    if (headerBytes < HEADER_SIZE) {
      readBetweenStreams(piece, piece.start);
    } else if (piece.startsWith(Bzip2Format.END_MARK)) {
      endStream(piece);
    } else {
      current = splitter.unpack(piece);
      require(current != null, piece.isLast);
      streamCheck = Bzip2Format.combine(streamCheck, splitter.blockCheck());
    }
    return true;
  }

  @Override
  public void close() {
    splitter.close();
    current = null;
  }

  private void endStream(Piece piece) throws IOException {
    require(piece.hasCheck(), piece.isLast);
    require(piece.check() == streamCheck, false);
    streamCheck = 0;
    headerBytes = 0;
    readBetweenStreams(piece, piece.nextStream());
  }

  /** Reads any zeros that pad a stream, and the header of the next. */
  private void readBetweenStreams(Piece piece, int from) throws IOException {
    for (int i = from / 8; i < (piece.end + 7) / 8; i++) {
      byte next = piece.bytes.array()[i];
      require(headerBytes < HEADER_SIZE, piece.isLast);
      if (headerBytes == 0 && next != 'B') {
        if (next != 0) {
          throw Compression.BZIP2.followedByOtherBytes();
        }
      } else {
        require(Bzip2Format.isHeaderByte(next, headerBytes), false);
        headerBytes++;
      }
    }
  }

  private void require(boolean sound, boolean isCutShort) throws IOException {
    if (!sound) {
      throw Compression.BZIP2.broken(source, isCutShort, null);
    }
  }

  /**
   * Writes one bzip2 stream, since some programs read no further than the first. Each chunk becomes
   * a stream of one block, and that block is cut out of it.
   */
  static final class Bzip2Encoder extends ChunkEncoder {
    /** A block holds 900,000 bytes after its runs are shortened, less a margin in the library. */
    private static final int BLOCK_SIZE = 899_950;

    /** Only a chunk that is mostly runs gets this long. */
    private static final int CHUNK_SIZE = 2 << 20;

    private static final int ENCODER_MEMORY = 9 << 20;

    /** A run of this many equal bytes, up to the longest, is stored as four of them and a count. */
    private static final int SHORTEST_RUN = 4;

    private static final int LONGEST_RUN = 255;

    private final Bits stream = Bzip2Format.newStream();
    private int streamCheck;

    // Of the chunk that is being filled.
    private int stored;
    private int run;
    private byte previous;

    Bzip2Encoder() {
      super(CHUNK_SIZE, 0, ENCODER_MEMORY);
      Bzip2.loadLibrary();
    }

    @Override
    int fit(byte[] bytes, int offset, int length, int filled) {
      if (filled == 0) {
        stored = 0;
        run = 0;
      }
      int most = super.fit(bytes, offset, length, filled);
      int count = 0;
      for (; count < most && stored < BLOCK_SIZE; count++) {
        byte next = bytes[offset + count];
        run = next == previous && run < LONGEST_RUN ? run + 1 : 1;
        previous = next;
        if (run <= SHORTEST_RUN) {
          stored += run == SHORTEST_RUN ? 2 : 1;
        }
      }
      return count;
    }

    @Override
    void compress(Chunk chunk) throws IOException {
      try (OutputStream encoder = new BZip2CompressorOutputStream(chunk.packedStream())) {
        chunk.writePlainTo(encoder);
      }
    }

    @Override
    void append(Chunk chunk, OutputStream out) throws IOException {
      if (!chunk.plain.isEmpty()) {
        byte[] packed = chunk.packed.array();
        int check = Bzip2Format.checkAt(packed, Bzip2Format.HEADER_BITS);
        stream.copy(packed, Bzip2Format.HEADER_BITS, endOfBlock(chunk.packed, check));
        streamCheck = Bzip2Format.combine(streamCheck, check);
      }
      if (chunk.isLast) {
        Bzip2Format.endStream(stream, streamCheck);
      }
      Bytes bytes = stream.wholeBytes();
      bytes.writeTo(out);
      bytes.setLength(0);
    }

    /** The end of a stream with one block repeats its checksum, and up to seven bits follow. */
    private static int endOfBlock(Bytes packed, int check) {
      int latest = packed.length() * 8 - Bzip2Format.MARK_BITS - Bzip2Format.CHECK_BITS;
      for (int end = latest; end > latest - 8; end--) {
        if (Bits.read(packed.array(), end, Bzip2Format.MARK_BITS) == Bzip2Format.END_MARK
            && Bzip2Format.checkAt(packed.array(), end) == check) {
          return end;
        }
      }
      throw new IllegalStateException("a chunk did not become one bzip2 block");
    }
  }
}
