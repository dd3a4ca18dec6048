package io.github.xmlsort.internal.event;

import static java.util.Objects.requireNonNull;
import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.engine.list.SlotWriter;
import io.github.xmlsort.internal.event.EventEncoder.EncodedTags;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The core of every StAX and SAX filter. It encodes events as bytes, and runs them through the same
 * {@link Pipeline} that sorts files; an {@link EventDecoder} turns the output into events again.
 *
 * <p>An event that might let the filter write something is passed on at once. The records of a
 * list, and the white space between them, cannot be written until the list ends. So they are passed
 * on in batches, which is faster.
 */
public final class EventSorter {
  private static final int BYTES_PER_PROGRESS = 256 << 10;

  /** A batch of this size goes to the pipeline even though its list has not ended. */
  private static final int LARGEST_BATCH = 1536 << 10;

  /** A batch is not counted in the memory budget, so it is limited to this fraction of it. */
  private static final int BATCH_SHARE = 16;

  /** How far a full batch may grow so that it does not end in the middle of a blank line. */
  private static final int LONGEST_OVERRUN = 32 << 10;

  private static final int NO_RECORD = Integer.MAX_VALUE;

  private enum Shape {
    UNKNOWN,
    DOCUMENT,
    FRAGMENT
  }

  private final SortContext context;
  private final EventTape tape;
  private final RecordReader reader;
  private final SlotWriter writer;
  private final ProgressMeter progress;
  private final FirstElement first;
  private final Bytes batch = new Bytes();
  private final int batchSize;
  private final EventEncoder encoder;
  private Shape shape = Shape.UNKNOWN;
  private int recordDepth = NO_RECORD;

  /**
   * The name of the latest start tag that went to the pipeline at once, if it began a record.
   * Siblings of that name are records too, so they can be batched.
   */
  private @Nullable Name latestRecord;

  /** That record is open, or nothing but plain white space has followed it. */
  private boolean atRecord;

  private boolean caughtUp = true;
  private @Nullable Place document;
  private boolean finished;

  public EventSorter(FilterConfig config, FilterState state, NameTable names, ByteSink out) {
    this.context = state.context;
    this.tape = new EventTape(names);
    Pipeline pipeline = new Pipeline(context, Job.SORT, new EncodedTags(names), tape, out);
    this.reader = pipeline.reader();
    this.writer = pipeline.writer();
    this.progress = new ProgressMeter(context, Listener.Phase.READING, BYTES_PER_PROGRESS);
    this.first = new FirstElement(context, names, config.sortsAttributes());
    this.batchSize = (int) Math.min(LARGEST_BATCH, context.settings().memory() / BATCH_SHARE);
    this.encoder = new EventEncoder(batch, config.sortsAttributes());
  }

  /** Says that the input is a document with one root, and not a fragment. */
  public void expectDocument() {
    if (shape == Shape.UNKNOWN) {
      shape = Shape.DOCUMENT;
    }
  }

  /** Tells whether a record is open. */
  public boolean isInRecord() {
    return recordDepth != NO_RECORD;
  }

  /**
   * Tells whether the next event may be a child of an element that began before the filter was
   * attached.
   */
  public boolean isAtTopOfFragment() {
    return isAtTop() && shape != Shape.DOCUMENT;
  }

  /** Tells whether the pipeline has seen the latest event. If not, that event caused no output. */
  public boolean isCaughtUp() {
    return caughtUp;
  }

  public void add(Event event) throws IOException {
    if (isInRecord() && event.type != END_DOCUMENT) {
      addToRecord(event);
    } else {
      addOutsideRecords(event);
    }
  }

  /** From now on a finished list is written only by calls of {@link #writePart}. */
  public void pace() {
    writer.pace();
  }

  /**
   * Writes a part of the lists that have ended. There must be a {@linkplain #hasBacklog backlog}.
   */
  public void writePart() throws IOException {
    writer.writePart();
  }

  public boolean hasBacklog() {
    return writer.hasBacklog();
  }

  /** Ends the open lists and writes everything that was held back. No record may be open. */
  public void endLists() throws IOException {
    releaseFirst();
    submit();
    reader.endLists();
  }

  /** Says that the input ends at this position. */
  public void finish(Position end) throws IOException {
    endOpenElements(end);
    endLists();
    finishDocument();
  }

  /** Gives the listener the warnings, once only. */
  public void tellWarnings() {
    if (!finished) {
      finished = true;
      context.diagnostics().tell(context.settings().listener());
    }
  }

  private boolean isAtTop() {
    return encoder.depth() == 0;
  }

  private void addToRecord(Event event) throws IOException {
    caughtUp = false;
    encoder.add(event);
    if (encoder.depth() < recordDepth) {
      recordDepth = NO_RECORD; // only what follows a record can end its list
    }
    submitBatchIfFull(event);
  }

  private void addOutsideRecords(Event event) throws IOException {
    if (event.type == END_DOCUMENT) {
      endOpenElements(event.position);
    }
    if (isAtTop()) {
      addAtTop(event);
      return;
    }
    encoder.add(event);
    submitIfDue(event);
    if (isAtTop() && shape == Shape.DOCUMENT) {
      finishDocument(); // many consumers read no further than the end of the root
    }
  }

  private void addAtTop(Event event) throws IOException {
    if (document == null) {
      context.settings().requireTempDir();
      document = new Place(event.position.place().file(), 0, 0);
    }
    if (event.type == END_ELEMENT || event.type == END_DOCUMENT) {
      endLists();
      reader.endUnseenParent();
    } else if (event.type == START_ELEMENT && first.isWaiting()) {
      shape = Shape.FRAGMENT;
      reader.allowSeveralRoots();
      releaseFirst();
    }
    if (event.type == START_ELEMENT && shape == Shape.UNKNOWN) {
      addPossibleRoot(event);
    } else {
      encoder.add(event);
    }
    submitIfDue(event);
  }

  private void addPossibleRoot(Event event) throws IOException {
    submit();
    encoder.add(event);
    if (first.holdIfRecord(batch)) {
      recordDepth = encoder.depth();
    }
  }

  private void releaseFirst() throws IOException {
    if (first.isWaiting()) {
      submitPart();
      first.releaseTo(this);
    }
  }

  private void submitIfDue(Event event) throws IOException {
    if (first.isWaiting()) {
      caughtUp = false;
      submitBatchIfFull(event);
    } else if (continuesList(event)) {
      recordDepth = encoder.depth();
    } else if (awaitsMoreText(event)) {
      caughtUp = false;
      atRecord &= event.isPlainSpace();
    } else {
      submit();
      if (event.type == START_ELEMENT) {
        noteWhetherRecord(event.name());
      }
    }
  }

  private void noteWhetherRecord(Name name) {
    atRecord = reader.isInRecord();
    latestRecord = atRecord ? name : null;
    recordDepth = atRecord ? encoder.depth() : NO_RECORD;
  }

  private boolean continuesList(Event event) {
    return event.type == START_ELEMENT
        && atRecord
        && reader.namesakesJoin()
        && event.name().equals(latestRecord);
  }

  /** Among records, the pipeline must see a run of white space whole to know what it means. */
  private boolean awaitsMoreText(Event event) {
    return mayEndInsideSpace(event) && (!caughtUp || reader.isAmongRecords());
  }

  private boolean mayEndInsideSpace(Event event) {
    return event.isPlainSpace()
        || (event.mayEndInBlank() && batch.length() < batchSize + LONGEST_OVERRUN);
  }

  private void submitBatchIfFull(Event event) throws IOException {
    if (batch.length() >= batchSize && !mayEndInsideSpace(event) && !event.mayEndInHalfPair()) {
      submitPart();
    }
  }

  /** Hands on the batch without saying that the pipeline has caught up, as the list may go on. */
  private void submitPart() throws IOException {
    if (first.isWaiting()) {
      first.add(batch);
    } else {
      read(batch);
    }
  }

  private void submit() throws IOException {
    read(batch);
    atRecord = false;
    caughtUp = true;
  }

  /** Passes stored events through the pipeline, and leaves the array empty. */
  private void read(Bytes events) throws IOException {
    progress.add(events.length(), -1);
    tape.stored().swap(events);
    for (int at = 0; at < tape.stored().length(); ) {
      Tape filled = tape.fill(at);
      reader.read(filled);
      at = filled.end();
    }
    tape.clear();
  }

  private void endOpenElements(Position end) throws IOException {
    if (isInRecord()) {
      throw new XmlSortException(end.place(), "the input ends inside a record");
    }
    while (encoder.depth() > 0) {
      submit();
      encoder.leave();
      reader.read(tape.missingEnd());
    }
  }

  private void finishDocument() throws IOException {
    if (!finished && document != null) {
      submit();
      reader.finish(document);
      context.diagnostics().warnOfUnmatched(document);
      tellWarnings();
    }
  }

  /**
   * Holds back the first top-level element if it matches a rule and the input may be a fragment.
   * That element could be a record, or the root of a huge document, and the pipeline would hold a
   * record in memory. So it waits here, on disk if need be, until a sibling shows that it is a
   * record, or the end of the input shows that it is the root.
   */
  private static final class FirstElement {
    private final SortContext context;
    private final NameTable names;
    private final RecordMatcher matcher;

    /** Batches of stored events, each after its length. */
    private @Nullable Spool waiting;

    FirstElement(SortContext context, NameTable names, boolean sortsAttributes) {
      this.context = context;
      this.names = names;
      this.matcher = new RecordMatcher(context.rules(), sortsAttributes, new Diagnostics());
    }

    boolean isWaiting() {
      return waiting != null;
    }

    /** Begins to wait if this stored start tag matches a rule, and tells whether it does. */
    boolean holdIfRecord(Bytes startTag) {
      EventTape tape = new EventTape(names);
      tape.stored().set(startTag);
      Tape tag = tape.fill(0);
      if (matcher.enter(tag.content(), tag.item(0), 1) != RecordMatcher.NO_RULE) {
        waiting = context.workspace().newSpool();
      }
      return isWaiting();
    }

    /** Takes the events out of the batch. */
    void add(Bytes batch) throws IOException {
      requireNonNull(waiting).writeNumber(batch.length());
      waiting.write(batch);
      batch.clear();
    }

    void releaseTo(EventSorter sorter) throws IOException {
      try (Spool spool = requireNonNull(waiting)) {
        waiting = null;
        Bytes batch = new Bytes();
        while (!spool.isEmpty()) {
          spool.transferTo(batch, spool.readNumber());
          sorter.read(batch);
        }
      }
    }
  }
}
