package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.compress.Bzip2Format.Bits;
import java.io.IOException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Walks through the blocks and stream ends of bzip2 data, for both {@link Bzip2} and {@link
 * Bzip2Slice}.
 *
 * <p>The format does not say how long a block is, so the data is split wherever the 48-bit mark of
 * a block or of a stream's end appears. Those bits can also occur inside a block, so each split
 * point is a speculation. Decoding the piece as a stream of its own, with its checksum, confirms
 * it.
 */
final class Bzip2Splitter {
  /** More than any block takes: 900,000 symbols of at most 20 bits, and its tables. */
  static final int LONGEST_PIECE = 2_400_000;

  /** By chance, one block in ten million holds a false mark. */
  private static final int MOST_FALSE_MARKS = 8;

  private static final int USUAL_CONTENT = 1 << 20;

  /** A block of long runs unpacks to 45 MB. What is beyond this is unpacked as it is read. */
  private static final int MOST_AHEAD = (2 << 20) - 2 * ConvertedInput.BATCH_SIZE;

  /**
   * The bits {@code [start, end)} of an array, from one mark to the next. As a task it decodes
   * them.
   */
  static final class Piece implements TaskQueue.Task {
    final Bytes bytes;
    final int start;
    final int end;
    final boolean isLast;
    private boolean isDecoded;

    /** Null unless the piece has been decoded, and is a sound block. */
    private @Nullable UnpackedBlock content;

    private Piece(Bytes bytes, int start, int end, boolean isLast) {
      this.bytes = bytes;
      this.start = start;
      this.end = end;
      this.isLast = isLast;
    }

    boolean startsWith(long mark) {
      return end - start >= Bzip2Format.MARK_BITS
          && Bits.read(bytes.array(), start, Bzip2Format.MARK_BITS) == mark;
    }

    boolean hasCheck() {
      return end - start >= Bzip2Format.MARK_BITS + Bzip2Format.CHECK_BITS;
    }

    int check() {
      return Bzip2Format.checkAt(bytes.array(), start);
    }

    /** For the end of a stream, returns the bit at which the next stream may start. */
    int nextStream() {
      return (start + Bzip2Format.MARK_BITS + Bzip2Format.CHECK_BITS + 7) / 8 * 8;
    }

    /** Decodes the piece as a stream of its own, unless that has been done. */
    @Override
    public void run() {
      if (isDecoded || !startsWith(Bzip2Format.BLOCK_MARK) || !hasCheck()) {
        return;
      }
      isDecoded = true;
      Bits stream = Bzip2Format.newStream();
      stream.copy(bytes.array(), start, end);
      Bzip2Format.endStream(stream, check());
      try {
        // The decoder reads single bytes, for which a ByteArrayInputStream takes a lock.
        var in = new Lookahead(stream.wholeBytes().asStream(), ConvertedInput.BATCH_SIZE);
        UnpackedBlock block = new UnpackedBlock();
        block.fill(new BZip2CompressorInputStream(in, false), USUAL_CONTENT, MOST_AHEAD);
        content = block;
      } catch (IOException | RuntimeException damagedOrEndedByAFalseMark) {
        content = null;
      }
    }

    private Piece joinedTo(Piece next) {
      Bytes both = new Bytes();
      both.write(bytes.array(), 0, end / 8);
      both.write(next.bytes);
      return new Piece(both, start, end / 8 * 8 + next.end, next.isLast);
    }
  }

  private static final long MARK_MASK = (1L << Bzip2Format.MARK_BITS) - 1;

  /** The values that a byte can have if a mark ends in the next one. */
  private static final boolean[] PRECEDES_END_OF_MARK = new boolean[256];

  static {
    for (int shift = 0; shift < 8; shift++) {
      PRECEDES_END_OF_MARK[(int) ((Bzip2Format.BLOCK_MARK << shift) >>> 8) & 0xFF] = true;
      PRECEDES_END_OF_MARK[(int) ((Bzip2Format.END_MARK << shift) >>> 8) & 0xFF] = true;
    }
  }

  private final Lookahead source;
  private final int threads;
  private final TaskQueue<Piece> queue;
  private int blocksAhead;
  private long position;
  private int blockCheck;

  /** How many bits of the source's next byte belong to the piece before. */
  private int start;

  private boolean ended;

  /** With more than one thread, blocks are decoded ahead of {@link #unpack}. */
  Bzip2Splitter(Lookahead source, int threads) {
    this.source = source;
    this.threads = threads;
    this.queue = new TaskQueue<>("xmlsort-decompress", threads);
  }

  /** Returns how many bits of the source the pieces so far have taken. */
  long position() {
    return position;
  }

  /** Returns null after the last piece. The caller has to ask the source whether it has failed. */
  @Nullable Piece next() throws IOException {
    Piece piece = threads == 1 ? scan() : nextDecoded();
    position += piece == null ? 0 : piece.end - piece.start;
    return piece;
  }

  /**
   * Returns the content of the block that starts with the latest piece, or null if it is damaged. A
   * piece that does not decode may have ended at a false mark, so the following ones are joined to
   * it.
   */
  @Nullable UnpackedBlock unpack(Piece first) throws IOException {
    Piece piece = first;
    piece.run();
    for (int joined = 0; piece.content == null; joined++) {
      boolean mayGoOn = joined < MOST_FALSE_MARKS && piece.bytes.length() < LONGEST_PIECE;
      Piece more = mayGoOn ? next() : null;
      if (more == null) {
        return null;
      }
      piece = piece.joinedTo(more);
      piece.run();
    }
    blockCheck = piece.check();
    return piece.content;
  }

  /** Returns the checksum of the block that was unpacked last. */
  int blockCheck() {
    return blockCheck;
  }

  void close() {
    queue.close();
  }

  private @Nullable Piece nextDecoded() throws IOException {
    // Where each block has a stream to itself, every second piece is an end, which takes no work.
    for (Piece piece;
        blocksAhead <= threads && queue.size() <= 2 * threads && (piece = scan()) != null; ) {
      blocksAhead += piece.startsWith(Bzip2Format.END_MARK) ? 0 : 1;
      queue.submit(piece);
    }
    if (queue.size() == 0) {
      return null;
    }
    Piece piece = queue.take();
    blocksAhead -= piece.startsWith(Bzip2Format.END_MARK) ? 0 : 1;
    return piece;
  }

  private @Nullable Piece scan() {
    if (ended) {
      return null;
    }
    long window = 0;
    for (int count = 1; count <= LONGEST_PIECE; count++) {
      int next = source.peek(count - 1);
      if (next < 0) {
        ended = true;
        return takePiece((count - 1) * 8);
      }
      boolean isCandidate = PRECEDES_END_OF_MARK[(int) window & 0xFF];
      window = (window << 8) | next;
      for (int shift = 7; isCandidate && shift >= 0; shift--) {
        long bits = (window >>> shift) & MARK_MASK;
        int at = count * 8 - shift - Bzip2Format.MARK_BITS;
        if ((bits == Bzip2Format.BLOCK_MARK || bits == Bzip2Format.END_MARK) && at > start) {
          return takePiece(at);
        }
      }
    }
    return takePiece(
        (LONGEST_PIECE - Long.BYTES) * 8); // leaves any mark that has begun in one piece
  }

  private Piece takePiece(int end) {
    Bytes bytes = new Bytes();
    bytes.write(source.array(), source.position(), (end + 7) / 8);
    Piece piece = new Piece(bytes, start, end, ended);
    source.moveTo(source.position() + end / 8);
    start = end % 8;
    return piece;
  }
}
