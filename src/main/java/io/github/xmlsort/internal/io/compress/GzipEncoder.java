package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.ConvertedInput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;

/**
 * Writes one gzip member. Each chunk is deflated with the end of the one before as its dictionary,
 * and flushed to a whole byte, so that the chunks join into one deflate stream.
 */
final class GzipEncoder extends ChunkEncoder {
  private static final int CHUNK_SIZE = 1 << 20;
  private static final int WINDOW = 32 << 10;
  private static final int DEFLATER_MEMORY = 320 << 10;

  /** Deflate, with no name, time or operating system. */
  private static final byte[] HEADER = {0x1F, (byte) 0x8B, 8, 0, 0, 0, 0, 0, 0, (byte) 0xFF};

  private final CRC32 check = new CRC32();
  private long size;

  GzipEncoder() {
    super(CHUNK_SIZE, WINDOW, DEFLATER_MEMORY);
  }

  @Override
  void compress(Chunk chunk) throws IOException {
    Deflater deflater = new Deflater(Deflater.DEFAULT_COMPRESSION, true);
    try {
      if (chunk.history.length > 0) {
        deflater.setDictionary(chunk.history);
      }
      var stream =
          new DeflaterOutputStream(chunk.packedStream(), deflater, ConvertedInput.BATCH_SIZE, true);
      chunk.writePlainTo(stream);
      if (chunk.isLast) {
        stream.finish();
      } else {
        stream.flush();
      }
    } finally {
      deflater.end();
    }
  }

  @Override
  void append(Chunk chunk, OutputStream out) throws IOException {
    if (size == 0) {
      out.write(HEADER);
    }
    check.update(chunk.plain.array(), 0, chunk.plain.length());
    size += chunk.plain.length();
    if (chunk.isLast) {
      writeInt(check.getValue(), chunk.packed);
      writeInt(size, chunk.packed);
    }
    out.write(chunk.packed.array(), 0, chunk.packed.length());
  }
}
