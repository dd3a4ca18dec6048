package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;

/**
 * Writes one bzip2 stream, since some programs read no further than the first. Each chunk becomes a
 * stream of one block, and that block is cut out of it.
 */
final class Bzip2Encoder extends ChunkEncoder {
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
    ParallelBzip2.loadLibrary();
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
    out.write(bytes.array(), 0, bytes.length());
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
