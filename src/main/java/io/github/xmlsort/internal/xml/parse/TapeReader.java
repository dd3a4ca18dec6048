package io.github.xmlsort.internal.xml.parse;

import io.github.xmlsort.internal.io.TaskQueue;
import io.github.xmlsort.internal.io.Threads;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.BlockReader.Block;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Reads a UTF-8 document as a series of tapes whose stored bytes, joined, are the input. The input
 * is the whole document, or its rest after a {@link TokenizerCheckpoint}. A document's first tape
 * holds one token: the byte-order mark and declaration, or nothing. The input is never closed.
 */
public final class TapeReader implements Locator, AutoCloseable {
  /** Large enough to make hand-overs rare, and small enough to stay in the processor's cache. */
  public static final int BLOCK_SIZE = 128 << 10;

  /** The head, a DOCTYPE and the space around it take a tape each; a small file needs no thread. */
  private static final int BLOCKS_BEFORE_THREAD = 6;

  private final BlockReader tokenizer;
  private final int blockSize;
  private int blocksAhead;
  private final String name;
  private Block block = new Block();
  private long blocksRead;
  private @Nullable ReadAhead readAhead;

  /**
   * @param start the state before the input's first byte
   * @param place where that byte stands; with line 1 and column 1, places count from it
   * @param dtdFile the same as for the reader that gave the checkpoint
   * @param blocksAhead how far a thread reads ahead; with 0, all is done on the caller's
   */
  public TapeReader(
      InputStream input,
      TokenizerCheckpoint start,
      Place place,
      @Nullable Path dtdFile,
      int blockSize,
      int blocksAhead) {
    this(
        new BlockReader(input, start, place, blockSize, dtdFile, true),
        place.file(),
        blockSize,
        blocksAhead);
  }

  TapeReader(BlockReader tokenizer, String name, int blockSize, int blocksAhead) {
    this.tokenizer = tokenizer;
    this.blockSize = blockSize;
    this.blocksAhead = blocksAhead;
    this.name = name;
  }

  /**
   * Returns a reader for other parts of this document, on any one thread. It shares the DTD, so the
   * root must have been seen. It has no input until it is {@linkplain #restart restarted}.
   */
  public TapeReader sibling(int itsBlockSize) {
    return new TapeReader(tokenizer.sibling(itsBlockSize), name, itsBlockSize, 0);
  }

  /** Tells whether the input has just proved large, so that the next tape would start a thread. */
  public boolean provesLarge() {
    return blocksRead == BLOCKS_BEFORE_THREAD && !block.last && tokenizer.hasMoreInput();
  }

  /** Takes the bytes that it has not read yet from another stream, and starts no thread. */
  public void readFrom(InputStream input) {
    tokenizer.readFrom(input);
    startNoThread();
  }

  public void startNoThread() {
    blocksAhead = 0;
  }

  /** Goes on at another place in the same document. There must be no thread. */
  public void restart(InputStream input, TokenizerCheckpoint start, Place place) {
    tokenizer.restart(input, start, place);
    block.failure = null;
    block.last = false;
  }

  /**
   * Sets a <i>boundary</i> after so many bytes that it has not yet taken from its input. A tape
   * ends there if a tag does, so that {@link #checkpoint} can tell the state at that byte.
   */
  public void endTapeAfter(long unread) {
    tokenizer.endTapeAfter(unread);
  }

  /** As {@link #endTapeAfter}, counted from the end of the current tape. */
  public void endTapeAt(long distance) {
    tokenizer.endTapeAt(distance);
  }

  public boolean isBeforeBoundary() {
    return tokenizer.isBeforeBoundary();
  }

  /** Tells whether the current tape ends at the boundary, and nothing beyond it has been read. */
  public boolean isAtBoundary() {
    return tokenizer.isAtBoundary();
  }

  /** Returns the next tape, which is valid until the next call, or null after the last. */
  public @Nullable Tape next() throws IOException {
    throwIfFailed();
    if (block.last) {
      return null;
    }
    if (blocksAhead > 0 && blocksRead == BLOCKS_BEFORE_THREAD) {
      readAhead = new ReadAhead(tokenizer, blockSize, blocksAhead);
    }
    if (readAhead == null) {
      tokenizer.fill(block);
    } else {
      block = readAhead.next();
    }
    blocksRead++;
    return block.tape;
  }

  /** A kind of violation that a lenient reader has met for the first time. */
  public record Tolerated(String kind, boolean isUndeclaredEntity, Place place, String warning) {}

  /**
   * Returns the kinds of violation that are new in the current tape. It is to be called before the
   * tape is used. A {@linkplain #sibling sibling} fails at such a place instead.
   */
  public List<Tolerated> newlyTolerated() {
    List<Tolerated> found = new ArrayList<>();
    for (Leniency.FirstViolation first : block.firsts) {
      Violation kind = first.kind();
      Place place = block.lines.placeAt(name, first.offset());
      found.add(
          new Tolerated(
              kind.name(),
              kind == Violation.UNDECLARED_ENTITY,
              place,
              kind.warning(first.subject())));
    }
    return found;
  }

  @Override
  public Place placeOf(int token) {
    return block.lines.placeAt(name, block.tape.start(token));
  }

  /** Returns where the current tape ends. */
  public Place place() {
    return block.lines.placeAt(name, block.tape.end());
  }

  /**
   * Returns the state where the current tape ends, or throws the error that ended it. Is known
   * after the first tape.
   */
  public TokenizerCheckpoint checkpoint() throws IOException {
    throwIfFailed();
    return block.checkpoint;
  }

  /** Is known after the first tape. */
  public boolean hasSpaceBeforeDeclaration() {
    return tokenizer.head().hasSpaceBeforeDeclaration();
  }

  /** Is known after the first tape. */
  public boolean isXml11() {
    return tokenizer.head().isXml11();
  }

  /** Is known once the root element has been seen. */
  public Doctype doctype() {
    return tokenizer.doctype();
  }

  @Override
  public void close() {
    if (readAhead != null) {
      readAhead.close();
    }
  }

  private void throwIfFailed() throws IOException {
    if (block.failure instanceof ParseException error) {
      Place place = block.lines.placeAt(name, error.offset());
      throw new XmlSortException(place, String.valueOf(error.getMessage()), error);
    } else if (block.failure != null) {
      Threads.rethrow(block.failure);
    }
  }

  /** Runs a tokenizer on a thread of its own, a few blocks ahead of their reader. */
  static final class ReadAhead implements AutoCloseable {
    /**
     * A thread that waits for a pipe cannot be woken, and must not hold up a run that has failed.
     */
    private static final long STOP_WAIT_MILLIS = 200;

    private final BlockReader tokenizer;
    private final int blockSize;
    private final TaskQueue<Fill> queue = new TaskQueue<>("xmlsort-read", 1);

    /** The task whose block the reader has now. */
    private @Nullable Fill current;

    /**
     * The task that read the last block or a huge token. Those behind it do nothing, so that no
     * more than one huge token is in memory.
     */
    private volatile @Nullable Fill pausedAt;

    ReadAhead(BlockReader tokenizer, int blockSize, int count) {
      this.tokenizer = tokenizer;
      this.blockSize = blockSize;
      for (int i = 0; i < count; i++) {
        queue.submit(new Fill());
      }
    }

    /** Takes back the block that it returned last, and returns the next. */
    Block next() throws IOException {
      if (current != null) {
        refill(current);
      }
      current = queue.take();
      return current.block;
    }

    @Override
    public void close() {
      queue.cancel(/* interrupt= */ false, STOP_WAIT_MILLIS);
    }

    /** After a pause the huge block is refilled first, which frees it before more is read. */
    private void refill(Fill used) throws IOException {
      List<Fill> skipped = new ArrayList<>();
      if (used == pausedAt) {
        while (queue.size() > 0) {
          skipped.add(queue.take());
        }
        pausedAt = null;
      }
      queue.submit(used);
      for (Fill fill : skipped) {
        queue.submit(fill);
      }
    }

    private final class Fill implements TaskQueue.Task {
      final Block block = new Block();

      @Override
      public void run() {
        if (pausedAt == null) {
          tokenizer.fill(block);
          if (block.last || block.tape.stored().length() > 2 * blockSize) {
            pausedAt = this;
          }
        }
      }
    }
  }
}
