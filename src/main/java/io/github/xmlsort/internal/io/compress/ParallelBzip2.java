package io.github.xmlsort.internal.io.compress;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.ConvertedInput;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.compress.Bzip2Splitter.Piece;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Objects;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.jspecify.annotations.Nullable;

/**
 * Reads bzip2 on one thread or several. Each block is decoded as a stream of its own, which proves
 * that it ends where the next was guessed to start, and that its checksum is right. Nothing of a
 * damaged block is delivered, so the damage has the same place for any number of threads.
 */
final class ParallelBzip2 extends ConvertedInput {
  /** The decoder's tables, a block's content, and two copies of its bits. */
  private static final int MEMORY_PER_THREAD = 8 << 20;

  private static final int USUAL_CONTENT = 1 << 20;

  /** A block of long runs unpacks to 45 MB. What is beyond this is unpacked as it is read. */
  private static final int MOST_AHEAD = (2 << 20) - 2 * BATCH_SIZE;

  static final int END_BITS = Bzip2Format.MARK_BITS + Bzip2Format.CHECK_BITS;

  /** By chance, one block in ten million holds one mark. */
  static final int MOST_FALSE_MARKS = 8;

  private static final String HEADER_START = "BZh";
  private static final int HEADER_SIZE = 4;

  private static final class Job implements TaskQueue.Task {
    final Piece piece;

    /** Null unless the piece is a sound block. */
    @Nullable UnpackedBlock content;

    Job(Piece piece) {
      this.piece = piece;
    }

    static Job done(Piece piece) {
      Job job = new Job(piece);
      job.run();
      return job;
    }

    @Override
    public void run() {
      content = unpack(piece);
    }
  }

  private final Lookahead source;
  private final Bzip2Splitter splitter;
  private final int threads;
  private final TaskQueue<Job> queue;
  private @Nullable UnpackedBlock current;

  /** How much of a header has been read: 0 between streams, and all of it inside one. */
  private int headerBytes;

  private int streamCheck;
  private int blocksAhead;

  private ParallelBzip2(Lookahead source, int threads) {
    this.source = source;
    this.splitter = new Bzip2Splitter(source);
    this.threads = threads;
    this.queue = new TaskQueue<>("xmlsort-decompress", threads);
  }

  static InputStream decompress(Lookahead source, Workers workers) throws IOException {
    loadLibrary();
    return new ParallelBzip2(source, workers.count(MEMORY_PER_THREAD));
  }

  /** Fails on the caller's thread, which explains a missing library, rather than in a worker. */
  static void loadLibrary() {
    Objects.requireNonNull(BZip2CompressorInputStream.class);
  }

  @Override
  protected boolean convert(Bytes into) throws IOException {
    try {
      if (current != null && current.deliver(into)) {
        return true;
      }
    } catch (IOException | RuntimeException e) {
      throw Compression.BZIP2.broken(source, false, e);
    }
    current = null;
    Job job = nextJob();
    if (job == null) {
      source.throwIfFailed();
      require(headerBytes == 0, true);
      return false;
    }
    if (headerBytes < HEADER_SIZE) {
      readBetweenStreams(job.piece, job.piece.start());
    } else if (job.piece.startsWith(Bzip2Format.END_MARK)) {
      endStream(job.piece);
    } else {
      startBlock(job);
    }
    return true;
  }

  @Override
  public void close() {
    queue.close();
    current = null;
  }

  private @Nullable Job nextJob() throws IOException {
    if (threads == 1) {
      Piece piece = splitter.next();
      return piece == null ? null : Job.done(piece);
    }
    // Where each block has a stream to itself, every second piece is an end, which takes no work.
    for (Piece piece;
        blocksAhead <= threads
            && queue.size() <= 2 * threads
            && (piece = splitter.next()) != null; ) {
      blocksAhead += piece.startsWith(Bzip2Format.END_MARK) ? 0 : 1;
      queue.submit(new Job(piece));
    }
    if (queue.size() == 0) {
      return null;
    }
    Job job = queue.take();
    blocksAhead -= job.piece.startsWith(Bzip2Format.END_MARK) ? 0 : 1;
    return job;
  }

  private void startBlock(Job first) throws IOException {
    Job job = first;
    for (int joined = 0; job.content == null; joined++) {
      boolean mayGoOn =
          joined < MOST_FALSE_MARKS && job.piece.bytes().length() < Bzip2Splitter.LONGEST_PIECE;
      Job next = mayGoOn ? nextJob() : null;
      if (next == null) {
        throw Compression.BZIP2.broken(source, first.piece.isLast(), null);
      }
      job = Job.done(job.piece.joinedTo(next.piece));
    }
    streamCheck = Bzip2Format.combine(streamCheck, checkOf(job.piece));
    current = job.content;
  }

  private void endStream(Piece piece) throws IOException {
    require(piece.end() - piece.start() >= END_BITS, piece.isLast());
    require(checkOf(piece) == streamCheck, false);
    streamCheck = 0;
    headerBytes = 0;
    readBetweenStreams(piece, (piece.start() + END_BITS + 7) / 8 * 8);
  }

  /** Reads any zeros that pad a stream, and the header of the next. */
  private void readBetweenStreams(Piece piece, int from) throws IOException {
    for (int i = from / 8; i < (piece.end() + 7) / 8; i++) {
      byte next = piece.bytes().array()[i];
      require(headerBytes < HEADER_SIZE, piece.isLast());
      if (headerBytes == 0 && next != 'B') {
        if (next != 0) {
          throw Compression.BZIP2.followedByOtherBytes();
        }
      } else {
        require(
            headerBytes < HEADER_START.length()
                ? next == HEADER_START.charAt(headerBytes)
                : next >= '1' && next <= '9',
            false);
        headerBytes++;
      }
    }
  }

  /** Returns null unless the piece is a sound block. */
  static @Nullable UnpackedBlock unpack(Piece piece) {
    if (!piece.startsWith(Bzip2Format.BLOCK_MARK) || piece.end() - piece.start() < END_BITS) {
      return null;
    }
    Bits stream = Bzip2Format.newStream();
    stream.copy(piece.bytes().array(), piece.start(), piece.end());
    Bzip2Format.endStream(stream, checkOf(piece));
    Bytes bytes = stream.wholeBytes();
    try {
      // The decoder reads single bytes, for which a ByteArrayInputStream takes a lock.
      var in =
          new Lookahead(new ByteArrayInputStream(bytes.array(), 0, bytes.length()), BATCH_SIZE);
      UnpackedBlock block = new UnpackedBlock();
      block.fill(new BZip2CompressorInputStream(in, false), USUAL_CONTENT, MOST_AHEAD);
      return block;
    } catch (IOException | RuntimeException damagedOrCutAtAFalseMark) {
      return null;
    }
  }

  static int checkOf(Piece piece) {
    return Bzip2Format.checkAt(piece.bytes().array(), piece.start());
  }

  private void require(boolean sound, boolean isCutShort) throws IOException {
    if (!sound) {
      throw Compression.BZIP2.broken(source, isCutShort, null);
    }
  }
}
