package io.github.xmlsort.internal.io.compress;

import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import java.io.IOException;
import java.io.OutputStream;

/** Writes zstd, a frame with a checksum for each chunk. */
final class ZstdEncoder extends ChunkEncoder {
  private static final int LEVEL = 3;

  /** Four times the window of this level, since a frame cannot refer to the one before. */
  private static final int CHUNK_SIZE = 8 << 20;

  private static final int ENCODER_MEMORY = 4 << 20;

  ZstdEncoder() throws IOException {
    super(CHUNK_SIZE, 0, ENCODER_MEMORY);
    Zstd.loadNativeLibrary();
  }

  @Override
  void compress(Chunk chunk) throws IOException {
    try (var encoder = new ZstdOutputStreamNoFinalizer(chunk.packedStream(), LEVEL)) {
      encoder.setChecksum(true);
      chunk.writePlainTo(encoder);
    }
  }

  @Override
  void append(Chunk chunk, OutputStream out) throws IOException {
    out.write(chunk.packed.array(), 0, chunk.packed.length());
  }
}
