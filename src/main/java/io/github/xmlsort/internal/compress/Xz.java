package io.github.xmlsort.internal.compress;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.ConvertedInput;
import io.github.xmlsort.internal.bytes.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;
import org.tukaani.xz.XZOutputStream;

/** All that touches XZ for Java, so that it is loaded only for xz. */
final class Xz extends ConvertedInput {
  /** Needs 17 MB of heap, where the usual preset 6 would take 93 MB from the sort. */
  private static final int PRESET = 2;

  private final Lookahead source;

  /** Reads one archive; null between archives. */
  private @Nullable InputStream archive;

  private Xz(Lookahead source) throws IOException {
    this.source = source;
    this.archive = openArchive(source);
  }

  static InputStream decompress(Lookahead source) throws IOException {
    return new Xz(source);
  }

  static OutputStream compress(OutputStream out) throws IOException {
    return new XZOutputStream(out, new LZMA2Options(PRESET)) {
      /** Does nothing: ending the current chunk would make the bytes depend on the flushes. */
      @Override
      public void flush() {}
    };
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    if (archive == null) {
      if (!Compression.XZ.startsAgain(source, 0xFD)) {
        return false;
      }
      archive = openArchive(source);
    }
    try {
      // A read that runs on into a broken chunk would lose what it had from the sound one.
      int wanted = Math.max(1, Math.min(archive.available(), BATCH_SIZE));
      int count = archive.read(into.reserve(wanted), into.length(), wanted);
      if (count < 0) {
        archive = null;
      } else {
        into.setLength(into.length() + count);
      }
      return true;
    } catch (MemoryLimitException e) {
      throw new IOException(
          "unpacking this xz data takes "
              + (e.getMemoryNeeded() / 1024 + 1)
              + " MB of memory; raise the Java heap with -Xmx, or unpack it with 'xz -dc'",
          e);
    } catch (IOException e) {
      throw Compression.XZ.broken(source, e);
    }
  }

  /** Lets go of the dictionary, which can be large. */
  @Override
  public void close() {
    archive = null;
  }

  private static InputStream openArchive(Lookahead source) throws IOException {
    // The header says how large a dictionary to allocate, which can be anything up to gigabytes.
    long limitInKilobytes = Runtime.getRuntime().maxMemory() / 1024 * 3 / 4;
    try {
      return new SingleXZInputStream(source, (int) Math.min(limitInKilobytes, Integer.MAX_VALUE));
    } catch (IOException e) {
      throw Compression.XZ.broken(source, e);
    }
  }
}
