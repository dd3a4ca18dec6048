package io.github.xmlsort.internal.compress;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.bytes.ConvertedInput;
import io.github.xmlsort.internal.bytes.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Reads bzip2 on one thread, with Commons Compress. */
final class Bzip2 extends ConvertedInput {
  private final Lookahead source;

  /** Reads one archive; null between archives. */
  private @Nullable InputStream archive;

  private Bzip2(Lookahead source) throws IOException {
    this.source = source;
    this.archive = openArchive(source);
  }

  static InputStream decompress(Lookahead source) throws IOException {
    return new Bzip2(source);
  }

  /** Fails on the caller's thread, which explains a missing library, rather than in a worker. */
  static void loadLibrary() {
    Objects.requireNonNull(BZip2CompressorInputStream.class);
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    if (archive == null) {
      if (!Compression.BZIP2.startsAgain(source, 'B')) {
        return false;
      }
      archive = openArchive(source);
    }
    try {
      // Byte by byte, because a bulk read that fails does not say how much it had stored.
      for (int next = archive.read(); next >= 0; next = archive.read()) {
        into.write(next);
        if (into.length() >= BATCH_SIZE) {
          return true;
        }
      }
    } catch (IOException | RuntimeException e) {
      throw Compression.BZIP2.broken(source, e);
    }
    archive = null;
    return true;
  }

  private static InputStream openArchive(Lookahead source) throws IOException {
    try {
      return new BZip2CompressorInputStream(source, false);
    } catch (IOException | RuntimeException e) {
      throw Compression.BZIP2.broken(source, e);
    }
  }
}
