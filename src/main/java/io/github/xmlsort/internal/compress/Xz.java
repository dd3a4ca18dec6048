package io.github.xmlsort.internal.compress;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.ConvertedInput;
import io.github.xmlsort.internal.bytes.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.tukaani.xz.MemoryLimitException;
import org.tukaani.xz.SingleXZInputStream;

/** Reads xz on one thread, with XZ for Java. */
final class Xz extends ConvertedInput {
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

  @Override
  protected boolean convert(Bytes into) throws IOException {
    if (archive == null) {
      if (!Compression.XZ.startsAgain(source, 0xFD)) {
        return false;
      }
      archive = openArchive(source);
    }
    try {
      if (!readBatch(archive, into)) {
        archive = null;
      }
      return true;
    } catch (IOException e) {
      throw explain(source, source.ended(), e);
    }
  }

  /** Appends some more, or returns false at the end. */
  static boolean readBatch(InputStream decoder, Bytes into) throws IOException {
    // A read that runs on into a broken chunk would lose what it had from the sound one.
    int wanted = Math.max(1, Math.min(decoder.available(), BATCH_SIZE));
    int count = decoder.read(into.reserve(wanted), into.length(), wanted);
    into.setLength(into.length() + Math.max(count, 0));
    return count >= 0;
  }

  static IOException explain(Lookahead source, boolean isCutShort, IOException cause)
      throws IOException {
    if (cause instanceof MemoryLimitException limit) {
      return new IOException(
          "unpacking this xz data takes "
              + (limit.getMemoryNeeded() / 1024 + 1)
              + " MB of memory; raise the Java heap with -Xmx, or unpack it with 'xz -dc'",
          cause);
    }
    return Compression.XZ.broken(source, isCutShort, cause);
  }

  /** Lets go of the dictionary, which can be large. */
  @Override
  public void close() {
    archive = null;
  }

  private static InputStream openArchive(Lookahead source) throws IOException {
    try {
      return new SingleXZInputStream(source, Compression.dictionaryLimitInKilobytes());
    } catch (IOException e) {
      throw Compression.XZ.broken(source, e);
    }
  }
}
