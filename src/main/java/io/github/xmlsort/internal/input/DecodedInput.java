package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.BulkStreams;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.internal.io.compress.Archive;
import io.github.xmlsort.internal.io.compress.ArchiveEntry;
import io.github.xmlsort.internal.io.compress.Compression;
import io.github.xmlsort.internal.io.compress.Workers;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A document as UTF-8, whatever its compression and encoding, and the way back to that encoding. A
 * byte-order mark is read as EF BB BF. Input that is UTF-8 already passes through unchecked. When
 * bytes are wrong for any other encoding, or an archive is damaged, everything before that spot is
 * delivered before {@code read} throws.
 *
 * <p>One thread may read while another writes to an {@link #encoder}.
 */
public final class DecodedInput extends BulkStreams.In {
  /** Holds any ordinary declaration; grows for the others. */
  private static final int HEAD_SIZE = 256;

  private static final int UTF8_MARK_LENGTH = 3;

  private final @Nullable ArchiveEntry entry;
  private final Compression compression;
  private final InputStream decompressed;
  private final Charset charset;
  private final List<String> warnings;
  private final InputStream utf8;
  private final Lookahead rawStart;

  /** Null for UTF-8. */
  private final @Nullable Codec codec;

  /** The length of a UTF-8 mark in front of text that the caller says is not UTF-8, or 0. */
  private final int strayMark;

  private DecodedInput(
      Lookahead rawStart,
      @Nullable ArchiveEntry entry,
      Compression compression,
      InputStream decompressed,
      @Nullable Charset override)
      throws IOException {
    this.rawStart = rawStart;
    this.entry = entry;
    this.compression = compression;
    this.decompressed = decompressed;
    Lookahead head = new Lookahead(decompressed, HEAD_SIZE);
    Archive.refuseTar(head, entry != null);
    EncodingDetector detector = new EncodingDetector(head);
    charset = override == null ? detector.detect() : detector.withByteOrder(override);
    warnings = List.copyOf(detector.warnings);
    codec = charset.equals(UTF_8) ? null : Encodings.newCodec(charset);
    strayMark = codec != null && detector.hasUtf8Mark() ? UTF8_MARK_LENGTH : 0;
    utf8 = codec == null ? head : new TranscodedInput(head, charset, codec, strayMark);
  }

  /**
   * Reads enough of {@code raw} to tell its compression and encoding. Never closes it.
   *
   * @param override the encoding to use whatever the document says, or null
   * @throws IOException if the compression or the encoding is not supported
   */
  public static DecodedInput open(InputStream raw, @Nullable Charset override) throws IOException {
    return open(raw, override, null, null, Workers.NONE);
  }

  /**
   * As {@link #open(InputStream, Charset)}, and reads an archive too.
   *
   * @param file what {@code raw} reads, or null; an archive has to be opened again
   * @param entryName the file to read if this is an archive, or null for its one XML file
   */
  public static DecodedInput open(
      InputStream raw,
      @Nullable Charset override,
      @Nullable Path file,
      @Nullable String entryName,
      Workers workers)
      throws IOException {
    Lookahead start = new Lookahead(raw, HEAD_SIZE);
    Archive archive = Archive.detect(start);
    ArchiveEntry entry = archive == null ? null : archive.open(file, entryName);
    InputStream decompressed = null;
    try {
      Lookahead content = entry == null ? start : new Lookahead(entry, HEAD_SIZE);
      Compression compression = Compression.detect(content);
      decompressed = compression.decompress(content, workers);
      return new DecodedInput(start, entry, compression, decompressed, override);
    } catch (IOException | RuntimeException | Error e) {
      close(decompressed, entry);
      throw e;
    }
  }

  /** Returns what is being read of an archive, or null if the input is none. */
  public @Nullable ArchiveEntry entry() {
    return entry;
  }

  public Compression compression() {
    return compression;
  }

  /** The encoding in use; for UTF-16 and UTF-32, one that names the byte order. */
  public Charset charset() {
    return charset;
  }

  /** Tells whether it gives the raw stream's bytes as they are, and has read none ahead. */
  boolean passesThrough() {
    return entry == null
        && compression == Compression.NONE
        && utf8 instanceof Lookahead head
        && head.available() + rawStart.available() == 0;
  }

  /** Says so if the mark or the first bytes contradict the declaration. */
  public List<String> warnings() {
    return warnings;
  }

  /**
   * Returns a stream that takes the document as UTF-8, split anywhere, and writes each character to
   * {@code out} as the bytes it was read from. A character that the encoding lacks becomes a
   * numeric reference. Closing the stream closes {@code out}. Write to it in large pieces.
   */
  public OutputStream encoder(OutputStream out) {
    return codec == null ? out : new TranscodedOutput(out, codec, strayMark);
  }

  /** Whether {@link #encoder} writes this character as itself, and not as a reference. */
  public boolean canEncode(int codePoint) {
    return codec == null ? Utf8.isCharacter(codePoint) : codec.canEncode(codePoint);
  }

  @Override
  public int read(byte[] into, int offset, int length) throws IOException {
    Objects.checkFromIndexSize(offset, length, into.length);
    return utf8.read(into, offset, length);
  }

  /** Frees the decompressor. The raw stream stays open, and encoders still work. */
  @Override
  public void close() throws IOException {
    close(decompressed, entry);
  }

  private static void close(@Nullable InputStream decompressed, @Nullable ArchiveEntry entry)
      throws IOException {
    try (entry) {
      if (decompressed != null) {
        decompressed.close();
      }
    }
  }

  /** A document in another encoding, read as UTF-8. */
  private static final class TranscodedInput extends ConvertedInput {
    private final Lookahead source;
    private final Charset charset;
    private final Codec codec;
    private int verbatim;

    /** The first {@code verbatim} bytes are passed on as they are. */
    TranscodedInput(InputStream source, Charset charset, Codec codec, int verbatim) {
      this.source = new Lookahead(source, BATCH_SIZE);
      this.charset = charset;
      this.codec = codec;
      this.verbatim = verbatim;
    }

    @Override
    protected boolean convert(Bytes into) throws IOException {
      for (; verbatim > 0; verbatim--) {
        into.write(source.read());
      }
      source.moveTo(codec.decode(source.array(), source.position(), source.limit(), into));
      if (!into.isEmpty() || source.fill()) {
        return true;
      }
      source.throwIfFailed();
      if (source.available() > 0) {
        throw Codec.wrongBytes(charset, source.array(), source.position(), source.limit());
      }
      return false;
    }
  }

  /** Takes UTF-8, split anywhere, and writes it in a document's own encoding. */
  private static final class TranscodedOutput extends BulkStreams.Out {
    /** Keeps the buffers small however large a write is. */
    private static final int SLICE = 64 << 10;

    private final OutputStream out;
    private final Codec codec;
    private final Bytes pending = new Bytes();
    private final Bytes encoded = new Bytes();
    private int verbatim;

    /** The first {@code verbatim} bytes are passed on as they are. */
    TranscodedOutput(OutputStream out, Codec codec, int verbatim) {
      this.out = out;
      this.codec = codec;
      this.verbatim = verbatim;
    }

    @Override
    public void write(byte[] utf8, int offset, int length) throws IOException {
      int done = Math.min(verbatim, length);
      if (done > 0) {
        out.write(utf8, offset, done);
        verbatim -= done;
      }
      while (done < length) {
        int count = Math.min(SLICE, length - done);
        pending.write(utf8, offset + done, count);
        encodePending(false);
        done += count;
      }
    }

    @Override
    public void flush() throws IOException {
      out.flush();
    }

    @Override
    public void close() throws IOException {
      try (out) {
        encodePending(true);
        if (!pending.isEmpty()) {
          throw new IOException("the output ends in the middle of a character");
        }
      }
    }

    private void encodePending(boolean last) throws IOException {
      encoded.clear();
      int used = codec.encode(pending.array(), 0, pending.length(), last, encoded);
      int left = pending.length() - used;
      System.arraycopy(pending.array(), used, pending.array(), 0, left);
      pending.setLength(left);
      if (!encoded.isEmpty()) {
        encoded.writeTo(out);
      }
    }
  }
}
