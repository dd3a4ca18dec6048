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
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Unpacks the blocks that start in one byte range of a bzip2 file, so that each Spark task can
 * unpack its own split. A task cannot check that its first block is a real one, so it returns a
 * {@link Summary}. Unless the summaries {@linkplain #areWhole fit together}, the file has to be
 * read from its start, which also explains any damage.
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
  private final long startBit;
  private long nextBit = NOWHERE;
  private long firstBit = NOWHERE;
  private int count;
  private int check;

  private Bzip2Slice(InputStream in, long from, ByteSink out) {
    this.splitter = new Bzip2Splitter(new Lookahead(in, BUFFER_SIZE), 1);
    this.out = out;
    this.startBit = from * Byte.SIZE;
  }

  /** Takes the file from the byte {@code from} on, and reads a little beyond {@code to}. */
  public static Summary unpack(InputStream in, long from, long to, ByteSink out)
      throws IOException {
    Bzip2Slice slice = new Bzip2Slice(in, from, out);
    boolean isSound =
        (from > 0 || isHeader(slice.splitter.next(), 0)) && slice.takeBlocks(to * Byte.SIZE);
    slice.runs.add(new Blocks(slice.count, slice.check, null));
    return new Summary(isSound, slice.firstBit, slice.nextBit, slice.runs);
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

  /** Skips what belongs to the slice before, and stops at the first block of the slice after. */
  private boolean takeBlocks(long endBit) throws IOException {
    while (nextBit != END_OF_FILE) {
      nextBit = startBit + splitter.position();
      Piece piece = firstBit == NOWHERE && nextBit >= endBit ? null : splitter.next();
      if (piece == null) {
        return firstBit == NOWHERE;
      } else if (piece.startsWith(Bzip2Format.BLOCK_MARK)) {
        if (nextBit >= endBit) {
          return true;
        }
        firstBit = firstBit == NOWHERE ? nextBit : firstBit;
        if (!takeBlock(piece)) {
          return false;
        }
      } else if (firstBit != NOWHERE && !takeEnd(piece)) {
        return false;
      }
    }
    return true;
  }

  private boolean takeBlock(Piece first) throws IOException {
    UnpackedBlock block = splitter.unpack(first);
    if (block == null) {
      return false;
    }
    count++;
    check = Bzip2Format.combine(check, splitter.blockCheck());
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
    int end = piece.nextStream();
    if (!piece.startsWith(Bzip2Format.END_MARK) || piece.end < end) {
      return false;
    }
    runs.add(new Blocks(count, check, piece.check()));
    count = 0;
    check = 0;
    if (piece.isLast) {
      nextBit = END_OF_FILE;
      return piece.end == end;
    }
    return isHeader(piece, end);
  }

  /** Tells whether the piece has nothing but a header from this bit on. */
  private static boolean isHeader(@Nullable Piece piece, int from) {
    return piece != null
        && piece.end == from + Bzip2Format.HEADER_BITS
        && IntStream.range(0, Bzip2Format.HEADER_BITS / Byte.SIZE)
            .allMatch(i -> Bzip2Format.isHeaderByte(piece.bytes.array()[from / Byte.SIZE + i], i));
  }
}
