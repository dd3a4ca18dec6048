package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.Inflater;

/**
 * Reads gzip (RFC 1952). The JDK's reader will not do: it takes a pause in a pipe, or a damaged
 * header after the first, for the end of the file.
 */
final class Gzip extends ConvertedInput {
  private static final int DEFLATE = 8;
  private static final int HAS_HEADER_CHECK = 2;
  private static final int HAS_EXTRA = 4;
  private static final int HAS_NAME = 8;
  private static final int HAS_COMMENT = 16;
  private static final int RESERVED_FLAGS = 0xE0;

  /** The time stamp, the extra flags and the operating system. */
  private static final int UNUSED_HEADER_BYTES = 6;

  private final Lookahead source;
  private final Inflater inflater = new Inflater(true);
  private final CRC32 check = new CRC32();
  private boolean insideMember;

  private Gzip(Lookahead source) {
    this.source = source;
  }

  static InputStream decompress(Lookahead source) {
    return new Gzip(source);
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    if (!insideMember) {
      if (!Compression.GZIP.startsAgain(source, 0x1F)) {
        return false;
      }
      readHeader();
    } else if (inflater.finished()) {
      readTrailer();
    } else {
      inflate(into);
    }
    return true;
  }

  @Override
  public void close() {
    inflater.end();
  }

  private void readHeader() throws IOException {
    check.reset();
    require(readNumber(2) == 0x8B1F && readNumber(1) == DEFLATE);
    long flags = readNumber(1);
    require((flags & RESERVED_FLAGS) == 0);
    skipBytes(UNUSED_HEADER_BYTES);
    if ((flags & HAS_EXTRA) != 0) {
      skipBytes(readNumber(2));
    }
    if ((flags & HAS_NAME) != 0) {
      skipText();
    }
    if ((flags & HAS_COMMENT) != 0) {
      skipText();
    }
    if ((flags & HAS_HEADER_CHECK) != 0) {
      long expected = check.getValue() & 0xFFFF;
      require(readNumber(2) == expected);
    }
    check.reset();
    inflater.reset();
    insideMember = true;
  }

  private void inflate(Bytes into) throws IOException {
    // Even with no input left, the inflater may still hold output.
    boolean starved = source.peek(0) < 0;
    inflater.setInput(source.array(), source.position(), source.available());
    byte[] array = into.reserve(BATCH_SIZE);
    int start = into.length();
    long before = inflater.getBytesWritten();
    try {
      int count = inflater.inflate(array, start, BATCH_SIZE);
      require(count > 0 || !starved || inflater.finished());
      check.update(array, start, count);
      source.moveTo(source.limit() - inflater.getRemaining());
    } catch (DataFormatException e) {
      throw Compression.GZIP.broken(source, source.ended(), e);
    } finally {
      into.setLength(start + (int) (inflater.getBytesWritten() - before));
    }
  }

  private void readTrailer() throws IOException {
    long expected = check.getValue();
    require(readNumber(4) == expected);
    require(readNumber(4) == (inflater.getBytesWritten() & 0xFFFFFFFFL));
    insideMember = false;
  }

  private void skipBytes(long count) throws IOException {
    for (long i = 0; i < count; i++) {
      readNumber(1);
    }
  }

  private void skipText() throws IOException {
    while (readNumber(1) != 0) {}
  }

  /** Reads a little-endian number, and adds its bytes to the check sum. */
  private long readNumber(int size) throws IOException {
    long number = 0;
    for (int i = 0; i < size; i++) {
      int next = source.read();
      require(next >= 0);
      check.update(next);
      number |= (long) next << (8 * i);
    }
    return number;
  }

  private void require(boolean sound) throws IOException {
    if (!sound) {
      throw Compression.GZIP.broken(source, source.ended(), null);
    }
  }

  /**
   * Writes one gzip member. Each chunk is deflated with the end of the one before as its
   * dictionary, and flushed to a whole byte, so that the chunks join into one deflate stream.
   */
  static final class GzipEncoder extends ChunkEncoder {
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
            new DeflaterOutputStream(
                chunk.packedStream(), deflater, ConvertedInput.BATCH_SIZE, true);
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
      chunk.packed.writeTo(out);
    }
  }
}
