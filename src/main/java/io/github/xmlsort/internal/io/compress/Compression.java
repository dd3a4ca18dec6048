package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Libraries;
import io.github.xmlsort.internal.io.Lookahead;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The compression formats that xmlsort reads and writes. Input is told by its first bytes, and
 * output by the suffix of its name.
 *
 * <p>To add a format:
 *
 * <ol>
 *   <li>Add a constant with its suffix, its name in messages, and its optional library and module.
 *   <li>Teach {@link #detect} its magic bytes, and {@link #memoryFor} its need for heap.
 *   <li>Write a reader that extends {@code ConvertedInput}, and return it from {@link #decompress}.
 *       {@link Zstd} is the shortest example.
 *   <li>Nest a {@link ChunkEncoder} in that reader, and return it from {@link ChunkedOutput#of}.
 *   <li>Declare the library as optional in {@code pom.xml}, name the suffix in {@link
 *       Archive#refuseSuffix} and the manual, and extend {@code CompressionTest}.
 *   <li>Put its licence in src/assembly/THIRD-PARTY.txt, name the format in the Javadoc of {@code
 *       XmlSorter}, and in {@code DamageCheck.explain} if it is slow to unpack.
 * </ol>
 *
 * <p>Only the format's own classes may name the library, so that xmlsort runs without it.
 */
public enum Compression {
  NONE("", "plain", "", ""),
  GZIP(".gz", "gzip", "", ""),
  BZIP2(".bz2", "bzip2", "org.apache.commons:commons-compress", "org.apache.commons.compress"),
  XZ(".xz", "xz", "org.tukaani:xz", "org.tukaani.xz"),
  ZSTD(".zst", "zstd", "com.github.luben:zstd-jni", "com.github.luben.zstd_jni");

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

  public String suffix() {
    return suffix;
  }

  /**
   * Returns the compression that a file's name asks for, in either letter case.
   *
   * @throws IOException if it asks for an {@link Archive}
   */
  public static Compression ofSuffix(String fileName) throws IOException {
    String name = fileName.toLowerCase(Locale.ROOT);
    Archive.refuseSuffix(name);
    for (Compression compression : values()) {
      if (compression != NONE && name.endsWith(compression.suffix)) {
        return compression;
      }
    }
    return NONE;
  }

  /**
   * Returns a stream that compresses into {@code out}. Closing it finishes the archive and closes
   * {@code out}. The same content always gives the same bytes, however it is split or flushed, and
   * whatever the workers.
   */
  public OutputStream compress(OutputStream out, Workers workers) throws IOException {
    try {
      return this == NONE ? out : ChunkedOutput.of(this, out, workers);
    } catch (NoClassDefFoundError e) {
      throw missingLibrary(format, e);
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
    // A frame, or one of the 16 kinds that are skipped, with which pzstd starts its files.
    boolean skippable =
        in.peek(0) >> 4 == 5 && in.peek(1) == 0x2A && in.peek(2) == 0x4D && in.peek(3) == 0x18;
    return skippable || in.startsWith(0x28, 0xB5, 0x2F, 0xFD) ? ZSTD : NONE;
  }

  /**
   * Estimates the bytes of heap that it takes to unpack what starts here and to pack it again, on
   * one thread.
   */
  public static long memoryFor(Lookahead start) throws IOException {
    Archive archive = Archive.detect(start);
    if (archive != null) {
      // A 7z names its dictionary only at its end, so this assumes a large one.
      return archive == Archive.ZIP ? 8 << 20 : 256 << 20;
    }
    return switch (detect(start)) {
      case NONE -> 0;
      case GZIP -> 4 << 20;
      case BZIP2, ZSTD -> 24 << 20;
      case XZ -> (28 << 20) + XzBlock.firstDictionary(start);
    };
  }

  /** Ends the threads of a stream from {@link #compress}, and leaves its archive unfinished. */
  public static void abandon(@Nullable OutputStream compressor) {
    if (compressor instanceof ChunkedOutput chunked) {
      chunked.abandon();
    }
  }

  /** Returns the content of all the archives in {@code in}, which it never closes. */
  public InputStream decompress(InputStream in, Workers workers) throws IOException {
    try {
      return switch (this) {
        case NONE -> in;
        case GZIP -> Gzip.decompress(new Lookahead(in, BUFFER_SIZE));
        case BZIP2 -> Bzip2.decompress(new Lookahead(in, BUFFER_SIZE), workers);
        case XZ -> Xz.decompress(new Lookahead(in, BUFFER_SIZE), workers);
        case ZSTD -> Zstd.decompress(new Lookahead(in, BUFFER_SIZE));
      };
    } catch (NoClassDefFoundError e) {
      throw missingLibrary(format, e);
    }
  }

  /**
   * Explains why a decompressor gave up, unless the fault lay in reading {@code source}. A reader
   * that looks ahead may find the source ended long after the fault, so each says whether the data
   * is cut short.
   */
  IOException broken(Lookahead source, boolean isCutShort, @Nullable Exception cause)
      throws IOException {
    source.throwIfFailed();
    String fault = isCutShort ? "is cut short" : "is damaged";
    String reason = "the " + format + " data " + fault + "; fetch or make the file again";
    return new Failure(ErrorKind.DAMAGED, reason, Hint.NONE, cause);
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
      throw followedByOtherBytes();
    }
    return true;
  }

  IOException followedByOtherBytes() {
    return new IOException(
        "the " + format + " data is followed by other bytes; fetch or make the file again");
  }

  /** A header says how large a dictionary to allocate, which can be anything up to gigabytes. */
  static int dictionaryLimitInKilobytes() {
    return (int) Math.min(Runtime.getRuntime().maxMemory() / 1024 * 3 / 4, Integer.MAX_VALUE);
  }

  /** {@code user} is the format that needs this one's library. */
  IOException missingLibrary(String user, NoClassDefFoundError cause) {
    return new IOException(
        user + " needs the library " + library + "; " + Libraries.howToAdd(module), cause);
  }
}
