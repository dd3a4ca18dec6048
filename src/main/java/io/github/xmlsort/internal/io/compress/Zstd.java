package io.github.xmlsort.internal.io.compress;

import static com.github.luben.zstd.Zstd.errFrameParameterWindowTooLarge;
import static com.github.luben.zstd.Zstd.errPrefixUnknown;

import com.github.luben.zstd.ZstdIOException;
import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import com.github.luben.zstd.ZstdOutputStreamNoFinalizer;
import com.github.luben.zstd.util.Native;
import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;

/** Reads zstd with zstd-jni, which is loaded only for this format. */
final class Zstd extends ConvertedInput {
  /** The window that the zstd command accepts unasked, as a power of two. */
  private static final int USUAL_WINDOW_LOG = 27;

  private static final int LARGEST_WINDOW_LOG = 31;

  private final Lookahead source;
  private final ZstdInputStreamNoFinalizer frames;

  // Guarded by this. The library's close waits for its read, which may be stuck on a pipe.
  private boolean reading;
  private boolean closed;

  private Zstd(Lookahead source) throws IOException {
    this.source = source;
    this.frames = new ZstdInputStreamNoFinalizer(new LastByteApart(source));
    // The window is outside the heap, but the heap's limit is the only one that the user has set.
    int heapLog = 63 - Long.numberOfLeadingZeros(Runtime.getRuntime().maxMemory());
    if (heapLog > USUAL_WINDOW_LOG) {
      frames.setLongMax(Math.min(heapLog, LARGEST_WINDOW_LOG));
    }
  }

  static InputStream decompress(Lookahead source) throws IOException {
    loadNativeLibrary();
    return new Zstd(source);
  }

  /** The library unpacks its native code into a temporary file, and loads that. */
  static void loadNativeLibrary() throws IOException {
    try {
      Native.load();
    } catch (UnsatisfiedLinkError | ExceptionInInitializerError e) {
      throw new IOException(
          "the native code for zstd cannot be loaded; give Java -DZstdTempFolder=FOLDER, a folder"
              + " in which programs may be written and run, or pipe through the zstd command",
          e);
    }
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    setReading(true);
    try {
      return UnpackedBlock.readBatch(frames, into);
    } catch (ZstdIOException e) {
      long code = Math.abs(e.getErrorCode());
      if (code == errFrameParameterWindowTooLarge()) {
        throw new IOException(
            "this zstd data needs a window larger than the Java heap; raise the heap with -Xmx, or"
                + " unpack it with 'zstd -dc --long=31'",
            e);
      }
      throw code == errPrefixUnknown()
          ? Compression.ZSTD.followedByOtherBytes()
          : Compression.ZSTD.broken(source, source.available() == 0 && source.ended(), e);
    } finally {
      setReading(false);
    }
  }

  /** Frees the native memory, or leaves that to a read that is under way. */
  @Override
  public synchronized void close() throws IOException {
    closed = true;
    setReading(reading);
  }

  private synchronized void setReading(boolean isReading) throws IOException {
    reading = isReading;
    if (closed && !reading) {
      frames.close();
    }
  }

  /**
   * Gives the last byte in a read of its own. The library misses that a frame is cut short if the
   * frame before it ended in the last piece that it read.
   */
  private static final class LastByteApart extends BulkStreams.In {
    private final Lookahead source;

    LastByteApart(Lookahead source) {
      this.source = source;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int most = source.peek(1) < 0 ? 1 : source.available() - 1;
      return source.read(into, offset, Math.min(length, most));
    }
  }

  /** Writes zstd, a frame with a checksum for each chunk. */
  static final class ZstdEncoder extends ChunkEncoder {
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
      chunk.packed.writeTo(out);
    }
  }
}
