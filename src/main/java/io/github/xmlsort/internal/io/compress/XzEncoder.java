package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import org.tukaani.xz.ArrayCache;
import org.tukaani.xz.BasicArrayCache;
import org.tukaani.xz.FinishableWrapperOutputStream;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZ;
import org.tukaani.xz.XZOutputStream;

/**
 * Writes one xz stream of one block. Each chunk is LZMA2 with the end of the one before as its
 * dictionary, so the chunks join. Separate blocks would compress as well only at many times the
 * size, and so the memory.
 */
final class XzEncoder extends ChunkEncoder {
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
        options.getOutputStream(new FinishableWrapperOutputStream(chunk.packedStream()), arrays)) {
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
    out.write(chunk.packed.array(), 0, chunk.packed.length());
  }

  private static boolean isWholeFile(Chunk chunk) {
    return chunk.isLast && chunk.history.length == 0;
  }

  private void writeHeaders(OutputStream out) throws IOException {
    Bytes headers = format.header();
    headers.write(BLOCK_HEADER, 0, BLOCK_HEADER.length);
    writeInt(XzFormat.crc(headers, XzFormat.HEADER_SIZE), headers);
    packedSize = (long) headers.length() - XzFormat.HEADER_SIZE;
    out.write(headers.array(), 0, headers.length());
  }

  private void addTrailer(Bytes into) {
    into.write(new byte[3], 0, XzFormat.padding(packedSize));
    writeInt(check.getValue(), into);
    format.addBlock(packedSize, plainSize);
    into.write(format.trailer());
  }
}
