package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Lookahead;
import org.jspecify.annotations.Nullable;

/**
 * Cuts bzip2 data wherever the mark of a block or of a stream's end appears. Those bits can also
 * occur inside a block, so each cut is a guess, which only decoding can confirm.
 */
final class Bzip2Splitter {
  /** More than any block takes: 900,000 symbols of at most 20 bits, and its tables. */
  static final int LONGEST_PIECE = 2_400_000;

  /** The bits {@code [start, end)} of an array. The start is within its first byte. */
  record Piece(Bytes bytes, int start, int end, boolean isLast) {
    boolean startsWith(long mark) {
      return end - start >= Bzip2Format.MARK_BITS
          && Bits.read(bytes.array(), start, Bzip2Format.MARK_BITS) == mark;
    }

    /** Takes back the cut between this piece and the next. */
    Piece joinedTo(Piece next) {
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

  /** How many bits of the source's next byte belong to the piece before. */
  private int start;

  private boolean ended;

  Bzip2Splitter(Lookahead source) {
    this.source = source;
  }

  /** Returns null after the last piece. A failure of the source is left for the caller to ask. */
  @Nullable Piece next() {
    if (ended) {
      return null;
    }
    long window = 0;
    for (int count = 1; count <= LONGEST_PIECE; count++) {
      int next = source.peek(count - 1);
      if (next < 0) {
        ended = true;
        return cut((count - 1) * 8);
      }
      boolean isCandidate = PRECEDES_END_OF_MARK[(int) window & 0xFF];
      window = (window << 8) | next;
      for (int shift = 7; isCandidate && shift >= 0; shift--) {
        long bits = (window >>> shift) & MARK_MASK;
        int at = count * 8 - shift - Bzip2Format.MARK_BITS;
        if ((bits == Bzip2Format.BLOCK_MARK || bits == Bzip2Format.END_MARK) && at > start) {
          return cut(at);
        }
      }
    }
    return cut((LONGEST_PIECE - Long.BYTES) * 8); // leaves any mark that has begun in one piece
  }

  private Piece cut(int end) {
    Bytes bytes = new Bytes();
    bytes.write(source.array(), source.position(), (end + 7) / 8);
    Piece piece = new Piece(bytes, start, end, ended);
    source.moveTo(source.position() + end / 8);
    start = end % 8;
    return piece;
  }
}
