package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.compress.Bzip2Splitter.Piece;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the blocks that start in one stretch of a bzip2 file, without the rest of the file. It
 * explains no fault: unless the slices {@linkplain #areWhole fit together}, the file has to be read
 * from its start.
 */
public final class Bzip2Slice {
  private static final int BUFFER_SIZE = 64 << 10;
  private static final long NOWHERE = -1;
  private static final long END_OF_FILE = Long.MAX_VALUE;

  /**
   * What a slice has found, as plain data for another machine.
   *
   * @param firstBit where in the file its first block starts, if it has one
   * @param nextBit where the block after its last one starts
   */
  public record Summary(boolean isSound, long firstBit, long nextBit, List<Blocks> runs)
      implements Serializable {}

  /**
   * Blocks of one stream in a row.
   *
   * @param check their checksums, combined
   * @param streamCheck that of the whole stream, if it ends after them
   */
  record Blocks(int count, int check, @Nullable Integer streamCheck) implements Serializable {}

  private final Bzip2Splitter splitter;
  private final ByteSink out;
  private final List<Blocks> runs = new ArrayList<>();
  private long bit;
  private long firstBit = NOWHERE;
  private int count;
  private int check;

  private Bzip2Slice(InputStream in, long from, ByteSink out) {
    this.splitter = new Bzip2Splitter(new Lookahead(in, BUFFER_SIZE));
    this.out = out;
    this.bit = from * Byte.SIZE;
  }

  /** Takes the file from the byte {@code from} on, and reads a little beyond {@code to}. */
  public static Summary unpack(InputStream in, long from, long to, ByteSink out)
      throws IOException {
    Bzip2Slice slice = new Bzip2Slice(in, from, out);
    boolean isSound = (from > 0 || slice.takeHeader()) && slice.takeBlocks(to * Byte.SIZE);
    slice.runs.add(new Blocks(slice.count, slice.check, null));
    return new Summary(isSound, slice.firstBit, slice.bit, slice.runs);
  }

  /** Tells whether the slices of a file, in order, have had each block once, and no damage. */
  public static boolean areWhole(List<Summary> slices) {
    long expected = Bzip2Format.HEADER_BITS;
    int streamCheck = 0;
    for (Summary slice : slices) {
      if (!slice.isSound() || (slice.firstBit() != NOWHERE && slice.firstBit() != expected)) {
        return false;
      }
      expected = slice.firstBit() == NOWHERE ? expected : slice.nextBit();
      for (Blocks run : slice.runs()) {
        streamCheck = Integer.rotateLeft(streamCheck, run.count()) ^ run.check();
        if (run.streamCheck() != null && run.streamCheck() != streamCheck) {
          return false;
        }
        streamCheck = run.streamCheck() == null ? streamCheck : 0;
      }
    }
    return expected == END_OF_FILE;
  }

  private boolean takeHeader() {
    Piece header = next();
    return header != null && isHeader(header, 0);
  }

  private boolean takeBlocks(long endBit) throws IOException {
    while (firstBit != NOWHERE || bit < endBit) {
      long start = bit;
      Piece piece = next();
      if (piece == null) {
        return firstBit == NOWHERE;
      }
      boolean isSound = true;
      if (piece.startsWith(Bzip2Format.BLOCK_MARK)) {
        if (start >= endBit) {
          bit = start;
          return true;
        }
        firstBit = firstBit == NOWHERE ? start : firstBit;
        isSound = takeBlock(piece);
      } else if (firstBit != NOWHERE) {
        isSound = takeEnd(piece);
      }
      if (!isSound || bit == END_OF_FILE) {
        return isSound;
      }
    }
    return true;
  }

  private boolean takeBlock(Piece first) throws IOException {
    Piece piece = first;
    UnpackedBlock block = ParallelBzip2.unpack(piece);
    for (int joined = 0; block == null; joined++) {
      Piece more = joined < ParallelBzip2.MOST_FALSE_MARKS ? next() : null;
      if (more == null) {
        return false;
      }
      piece = piece.joinedTo(more);
      block = ParallelBzip2.unpack(piece);
    }
    count++;
    check = Bzip2Format.combine(check, ParallelBzip2.checkOf(piece));
    for (Bytes batch = new Bytes(); ; batch.clear()) {
      try {
        if (!block.deliver(batch)) {
          return true;
        }
      } catch (IOException | RuntimeException damaged) {
        return false;
      }
      out.write(batch);
    }
  }

  /** Takes the end of a stream, with the header of the next. */
  private boolean takeEnd(Piece piece) {
    int end = (piece.start() + ParallelBzip2.END_BITS + 7) / 8 * 8;
    if (!piece.startsWith(Bzip2Format.END_MARK) || piece.end() < end) {
      return false;
    }
    runs.add(new Blocks(count, check, ParallelBzip2.checkOf(piece)));
    count = 0;
    check = 0;
    if (piece.isLast()) {
      bit = END_OF_FILE;
      return piece.end() == end;
    }
    return isHeader(piece, end);
  }

  /** Tells whether the piece has nothing but a header from this bit on. */
  private static boolean isHeader(Piece piece, int from) {
    byte[] bytes = piece.bytes().array();
    int at = from / Byte.SIZE;
    return piece.end() == from + Bzip2Format.HEADER_BITS
        && bytes[at] == 'B'
        && bytes[at + 1] == 'Z'
        && bytes[at + 2] == 'h'
        && bytes[at + 3] >= '1'
        && bytes[at + 3] <= '9';
  }

  private @Nullable Piece next() {
    Piece piece = splitter.next();
    bit += piece == null ? 0 : piece.end() - piece.start();
    return piece;
  }
}
