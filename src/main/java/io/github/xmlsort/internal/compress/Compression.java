package io.github.xmlsort.internal.compress;

import io.github.xmlsort.internal.bytes.Lookahead;
import io.github.xmlsort.internal.error.Libraries;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The ways in which a document may be compressed. */
public enum Compression {
  NONE("", "plain", "", ""),
  GZIP(".gz", "gzip", "", ""),
  BZIP2(".bz2", "bzip2", "org.apache.commons:commons-compress", "org.apache.commons.compress"),
  XZ(".xz", "xz", "org.tukaani:xz", "org.tukaani.xz");

  private static final int BUFFER_SIZE = 64 << 10;

  private final String suffix;
  private final String format;
  private final String library;
  private final String module;

  Compression(String suffix, String format, String library, String module) {
    this.suffix = suffix;
    this.format = format;
    this.library = library;
    this.module = module;
  }

  /** Returns the compression that a file's name asks for, in either letter case. */
  public static Compression ofSuffix(String fileName) {
    String name = fileName.toLowerCase(Locale.ROOT);
    for (Compression compression : values()) {
      if (compression != NONE && name.endsWith(compression.suffix)) {
        return compression;
      }
    }
    return NONE;
  }

  /**
   * Returns a stream that compresses into {@code out}. Closing it finishes the archive and closes
   * {@code out}. The same content always gives the same bytes, however it is split or flushed.
   */
  public OutputStream compress(OutputStream out) throws IOException {
    try {
      if (this == BZIP2) {
        return Bzip2.compress(new BufferedOutputStream(out, BUFFER_SIZE));
      }
      if (this == XZ) {
        return Xz.compress(new BufferedOutputStream(out, BUFFER_SIZE));
      }
      return this == GZIP ? Gzip.compress(out) : out;
    } catch (NoClassDefFoundError e) {
      throw missingLibrary(e);
    }
  }

  /** Tells the compression from the first bytes, which stay unread. */
  public static Compression detect(Lookahead in) throws IOException {
    if (in.startsWith(0x1F, 0x8B)) {
      return GZIP;
    }
    if (in.startsWith('B', 'Z', 'h')) {
      return BZIP2;
    }
    if (in.startsWith(0xFD, '7', 'z', 'X', 'Z', 0)) {
      return XZ;
    }
    if (in.startsWith('P', 'K', 3, 4) || in.startsWith('P', 'K', 5, 6)) {
      throw new IOException("zip archives are not supported; unpack it first, or use 'unzip -p'");
    }
    if (in.startsWith(0x28, 0xB5, 0x2F, 0xFD)) {
      throw new IOException("zstd is not supported; unpack it first, or use 'zstd -dc'");
    }
    return NONE;
  }

  /** Returns the content of all the archives in {@code in}, which it never closes. */
  public InputStream decompress(InputStream in) throws IOException {
    try {
      if (this == BZIP2) {
        return Bzip2.decompress(new Lookahead(in, BUFFER_SIZE));
      }
      if (this == XZ) {
        return Xz.decompress(new Lookahead(in, BUFFER_SIZE));
      }
      return this == GZIP ? Gzip.decompress(new Lookahead(in, BUFFER_SIZE)) : in;
    } catch (NoClassDefFoundError e) {
      throw missingLibrary(e);
    }
  }

  /** Explains why a decompressor gave up, unless the fault lay in reading {@code source}. */
  IOException broken(Lookahead source, @Nullable Exception cause) throws IOException {
    source.throwIfFailed();
    String fault = source.ended() ? "is cut short" : "is damaged";
    return new IOException(
        "the " + format + " data " + fault + "; fetch or make the file again", cause);
  }

  /** Whether another archive starts here, after any zeros that pad the last to a block size. */
  boolean startsAgain(Lookahead source, int firstByte) throws IOException {
    while (source.peek(0) == 0) {
      source.moveTo(source.position() + 1);
    }
    if (source.peek(0) < 0) {
      source.throwIfFailed();
      return false;
    }
    if (source.peek(0) != firstByte) {
      throw new IOException(
          "the " + format + " data is followed by other bytes; fetch or make the file again");
    }
    return true;
  }

  private IOException missingLibrary(NoClassDefFoundError cause) {
    return new IOException(
        format + " needs the library " + library + "; " + Libraries.howToAdd(module), cause);
  }
}
