package io.github.xmlsort.internal.split;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.split.SplitPointFinder.SplitPoints;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Reads a part of a document from a checkpoint: a range on a thread, or a split in a task of a
 * cluster. It gives the tapes to a {@link RecordReader}, ends the last one at a given byte, and
 * returns the {@link ReaderState} there. A reader of a range holds nothing that needs to be closed.
 */
public final class PartReader implements Closeable {
  /** Enough for the white space, comments and start tag after a split point. */
  static final int PEEK_SIZE = 512;

  /** A text in UTF-8 that can be read from any offset. */
  public interface Source {
    /** Opens the bytes from one offset up to another, or to the end if that comes first. */
    InputStream open(long from, long to);
  }

  private final TapeReader tokenizer;

  /** Is null for a range, whose warnings and progress are left to the document's own reader. */
  private final @Nullable Document document;

  private InputStream in;
  private long position;
  private @Nullable TapeReader peeker;

  /** Serves only to {@linkplain #stopBefore stop} a tokenizer that its owner drives. */
  PartReader(TapeReader tokenizer) {
    this.tokenizer = tokenizer;
    this.document = null;
    this.in = InputStream.nullInputStream();
  }

  /**
   * Reads a range with a tokenizer that shares the document's DTD. Offsets count from its start.
   */
  PartReader(TapeReader tokenizer, InputStream range, ReaderState start, Place place) {
    this(tokenizer);
    tokenizer.restart(range, start.tokenizer(), place);
  }

  /** Reads a split as a document of its own. The text ends at {@code limit} at the latest. */
  public PartReader(SortContext context, Source text, Boundary start, Place place, long limit)
      throws IOException {
    ReaderState state = start.state();
    this.position = start.offset();
    this.in = text.open(position, limit);
    this.document =
        Document.resume(
            in,
            state == null ? TokenizerCheckpoint.start(context.isLenient()) : state.tokenizer(),
            place,
            context);
    this.tokenizer = document.reader();
  }

  /** Returns the error for an input that is no longer what an earlier pass has read. */
  public static XmlSortException changed(String file) {
    return new XmlSortException(
        new Place(file, 0, 0), "the file changed while it was sorted; sort it again");
  }

  public Document document() {
    return requireNonNull(document);
  }

  /** Returns a reader that goes on from this boundary, and opens the lists that are open there. */
  public RecordReader recordsFrom(Boundary start, SortContext context, Job job, RecordSink sink)
      throws IOException {
    RecordReader records = new RecordReader(context, job, new StoredTags(), tokenizer, sink);
    if (start.state() != null) {
      records.startFrom(start.state().records());
    }
    return records;
  }

  /** Returns where the last tape ended. */
  public Place place() {
    return tokenizer.place();
  }

  /**
   * Reads one tape, which ends at the offset if a tag ends there. Returns false, and reads nothing,
   * once the offset or the end of the text has been reached.
   */
  public boolean step(RecordReader records, long offset) throws IOException {
    if (position >= offset) {
      return false;
    }
    tokenizer.endTapeAt(offset - position);
    Tape tape = document == null ? tokenizer.next() : document.next();
    if (tape == null) {
      position = Boundary.END.offset();
      return false;
    }
    position += tape.end();
    records.read(tape);
    return true;
  }

  /**
   * Reads up to the current split point, and returns the state there, or null if it is no place to
   * stop.
   */
  public @Nullable ReaderState tryToStop(RecordReader records, SplitPoints point)
      throws IOException {
    while (step(records, point.offset())) {}
    return isAt(point.offset()) ? stopBefore(point.following(), records) : null;
  }

  /** Reads up to a boundary that a scan has found, and stops there. */
  public void readTo(RecordReader records, Boundary end) throws IOException {
    while (step(records, end.offset())) {}
    ReaderState expected = end.state();
    if (expected == null) {
      records.endUnseenParent();
      return;
    }
    records.endSiblings();
    ReaderState state = isAt(end.offset()) ? stop(records) : null;
    if (state == null
        || !state.tokenizer().openElements().equals(expected.tokenizer().openElements())) {
      throw changed(place().file());
    }
  }

  /** Goes on at a later boundary. The caller moves the record reader there. */
  public void jumpTo(Source text, Boundary boundary, Place place) throws IOException {
    in.close();
    position = boundary.offset();
    in = text.open(position, Long.MAX_VALUE);
    tokenizer.restart(in, requireNonNull(boundary.state()).tokenizer(), place);
  }

  /** Tells whether a tape has ended exactly at this offset. */
  boolean isAt(long offset) {
    return position == offset;
  }

  @Override
  public void close() throws IOException {
    try (document) {
      in.close();
    }
  }

  /**
   * Returns the state where the last tape ended, or null if the record reader cannot stop there. It
   * takes some of the bytes that follow, which show whether a record has all its siblings.
   */
  @Nullable ReaderState stopBefore(InputStream following, RecordReader records) throws IOException {
    if (records.mayAwaitSiblings() && hasAllSiblings(records, following)) {
      records.endSiblings();
    }
    return stop(records);
  }

  private @Nullable ReaderState stop(RecordReader records) throws IOException {
    TokenizerCheckpoint ofTokenizer = tokenizer.checkpoint();
    Checkpoint ofRecords = records.stop();
    return ofRecords == null ? null : new ReaderState(ofTokenizer, ofRecords);
  }

  /** Only the next element shows whether it is another sibling, so a second tokenizer looks. */
  private boolean hasAllSiblings(RecordReader records, InputStream following) throws IOException {
    if (peeker == null) {
      peeker = tokenizer.sibling(PEEK_SIZE);
    }
    peeker.restart(following, tokenizer.checkpoint(), place());
    try {
      Tape next = peeker.next();
      while (next != null && next.count() == 1 && next.kind(0) == Kind.SPACE) {
        next = peeker.next();
      }
      return next != null && records.hasAllSiblings(next);
    } catch (XmlSortException metAgainIfReal) {
      return false;
    }
  }

  /**
   * The byte at which one split ends and the next starts, with the state of the reader there.
   *
   * @param state is null at both ends of the text
   */
  public record Boundary(long offset, @Nullable ReaderState state) implements Serializable {
    public static final Boundary START = new Boundary(0, null);
    public static final Boundary END = new Boundary(Long.MAX_VALUE, null);
  }

  /**
   * The checkpoints of the tokenizer and of the record reader at one byte. Two readers with equal
   * states read the same bytes in the same way, so comparing two states verifies a speculation.
   */
  public record ReaderState(TokenizerCheckpoint tokenizer, Checkpoint records)
      implements Serializable {}
}
