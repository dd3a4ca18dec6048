package io.github.xmlsort.internal.spark;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.Checkpoint;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.split.ReaderState;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.Closeable;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Gives a {@link RecordReader} the tapes of a text from an edge on, and stops it at another. */
final class SplitReader implements Closeable {
  /** Enough for the white space, comments and start tag after a cut. */
  private static final int PEEK_SIZE = 512;

  private final Store store;
  private final Text text;
  private final Document document;
  private TextInput in;
  private long position;
  private @Nullable TapeReader peeker;

  /** It takes the text to end at {@code limit}, if that comes first. */
  SplitReader(SortContext context, Store store, Text text, Boundary start, Place place, long limit)
      throws IOException {
    ReaderState state = start.state();
    this.store = store;
    this.text = text;
    this.position = start.offset();
    this.in = text.open(store, position, limit);
    this.document =
        Document.resume(
            in,
            state == null ? TokenizerCheckpoint.start(context.isLenient()) : state.tokenizer(),
            place,
            context);
  }

  Document document() {
    return document;
  }

  /** Returns a reader that goes on from this edge, and opens the lists that are open there. */
  RecordReader recordsFrom(Boundary start, SortContext context, Job job, RecordSink sink)
      throws IOException {
    RecordReader records =
        new RecordReader(context, job, new StoredTags(), document.reader(), sink);
    if (start.state() != null) {
      records.startFrom(start.state().records());
    }
    return records;
  }

  /** Returns where the last tape ended. */
  Place place() {
    return document.reader().place();
  }

  /**
   * Reads a tape that ends at the offset at the latest, if a tag ends there. Is false once past.
   */
  boolean step(RecordReader records, long offset) throws IOException {
    if (position >= offset) {
      return false;
    }
    document.reader().endTapeAt(offset - position);
    Tape tape = document.next();
    if (tape == null) {
      position = Boundary.END.offset();
      return false;
    }
    position += tape.end();
    records.read(tape);
    return true;
  }

  /**
   * Reads up to the current cut, and returns the state there, or null if it is no place to stop.
   */
  @Nullable ReaderState tryToStop(RecordReader records, SplitPoints cut) throws IOException {
    while (step(records, cut.offset())) {}
    if (position != cut.offset()) {
      return null;
    }
    if (records.isInRecord() && !records.stopsBetweenRecords() && hasAllSiblings(records, cut)) {
      records.endSiblings();
    }
    return stop(records);
  }

  /** Reads up to an edge that a scan has found, and stops there. */
  void readTo(RecordReader records, Boundary end) throws IOException {
    while (step(records, end.offset())) {}
    ReaderState expected = end.state();
    if (expected == null) {
      records.endUnseenParent();
      return;
    }
    records.endSiblings();
    ReaderState state = position == end.offset() ? stop(records) : null;
    if (state == null
        || !state.tokenizer().openElements().equals(expected.tokenizer().openElements())) {
      throw InputFile.changed(text.name());
    }
  }

  /** Goes on at a later edge. The caller moves the record reader there. */
  void jumpTo(Boundary edge, Place place) throws IOException {
    in.close();
    position = edge.offset();
    in = text.open(store, position, Long.MAX_VALUE);
    document.reader().restart(in, requireNonNull(edge.state()).tokenizer(), place);
  }

  @Override
  public void close() throws IOException {
    try (document) {
      in.close();
    }
  }

  private @Nullable ReaderState stop(RecordReader records) throws IOException {
    TokenizerCheckpoint tokenizer = document.reader().checkpoint();
    Checkpoint checkpoint = records.stop();
    return checkpoint == null ? null : new ReaderState(tokenizer, checkpoint);
  }

  /** Only the next element shows whether it is another sibling, so a second tokenizer looks. */
  private boolean hasAllSiblings(RecordReader records, SplitPoints cut) throws IOException {
    if (peeker == null) {
      peeker = document.reader().sibling(PEEK_SIZE);
    }
    peeker.restart(cut.following(), document.reader().checkpoint(), place());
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
}
