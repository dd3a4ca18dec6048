package io.github.xmlsort.internal.stax;

import static javax.xml.stream.XMLStreamConstants.END_DOCUMENT;
import static javax.xml.stream.XMLStreamConstants.END_ELEMENT;
import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.list.Job;
import io.github.xmlsort.internal.list.Walker;
import io.github.xmlsort.internal.match.RecordMatcher;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.tape.Tape;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes events, and writes their stored form out in sorted order. Each event goes to the engine at
 * once if that could bring output, and otherwise waits for company.
 *
 * <p>The engine holds a record in memory, which a root must never be. So when the input may be a
 * fragment and an element at its top matches a rule, that element waits in a spool until a sibling
 * shows that it is a record, or the end shows that it is the root.
 */
final class EventSorter {
  private static final int BATCH_SIZE = 32 << 10;
  private static final int BYTES_PER_PROGRESS = 256 << 10;
  private static final int NO_RECORD = Integer.MAX_VALUE;

  private enum Shape {
    UNKNOWN,
    DOCUMENT,
    FRAGMENT
  }

  private final Run run;
  private final Names names;
  private final EventTape tape;
  private final Walker walker;
  private final RecordMatcher topMatcher;
  private Shape shape = Shape.UNKNOWN;
  private @Nullable Spool firstRoot;
  private int recordDepth = NO_RECORD;
  private @Nullable Place document;
  private boolean concluded;
  private long bytesRead;
  private long bytesReported;

  EventSorter(Run run, Names names, boolean sortsAttributes, ByteSink out) {
    this.run = run;
    this.names = names;
    this.tape = new EventTape(sortsAttributes);
    this.walker = new Walker(run, Job.SORT, new EncodedTags(names), tape, out);
    this.topMatcher = new RecordMatcher(run.rules(), sortsAttributes, new Findings(false));
  }

  /** Says that there is one element at the top. */
  void expectDocument() {
    if (shape == Shape.UNKNOWN) {
      shape = Shape.DOCUMENT;
    }
  }

  /** Tells whether an element is open that may yet move. */
  boolean isInRecord() {
    return tape.depth() >= recordDepth || (firstRoot != null && tape.depth() > 0);
  }

  void add(Event event) throws IOException {
    if (tape.depth() == 0) {
      addAtTop(event);
      return;
    }
    if (event.type == END_DOCUMENT) {
      endOpenElements(event.position);
      addAtTop(event);
      return;
    }
    tape.add(event);
    submitIfDue(event);
    if (tape.depth() == 0 && shape == Shape.DOCUMENT) {
      conclude(); // many consumers read no further than the end of the root
    }
  }

  /** Writes a part of the lists that an end tag is about to end. Returns false if that is all. */
  boolean endListsInPart() throws IOException {
    if (firstRoot != null) {
      return false;
    }
    submit();
    return walker.endListsInPart();
  }

  /** Writes out all that waits. No record may be open. */
  void endLists() throws IOException {
    releaseFirstRoot();
    submit();
    walker.endLists();
  }

  /** Says that the input ends at this position. */
  void finish(Position end) throws IOException {
    endOpenElements(end);
    endLists();
    conclude();
  }

  /** Tells the listener what has been found, unless it has been told. */
  void tellWarnings() {
    if (!concluded) {
      concluded = true;
      run.findings().tell(run.settings().listener());
    }
  }

  private void addAtTop(Event event) throws IOException {
    if (document == null) {
      run.settings().requireTempDir();
      document = new Place(event.position.place().file(), 0, 0);
    }
    if (event.type == END_ELEMENT || event.type == END_DOCUMENT) {
      endLists();
      walker.leaveUnseenParent();
    } else if (event.type == START_ELEMENT && firstRoot != null) {
      shape = Shape.FRAGMENT;
      walker.allowSeveralRoots();
      releaseFirstRoot();
    }
    if (event.type == START_ELEMENT && shape == Shape.UNKNOWN) {
      addPossibleRoot(event);
    } else {
      tape.add(event);
    }
    submitIfDue(event);
  }

  private void addPossibleRoot(Event event) throws IOException {
    submit();
    tape.add(event);
    Tape tag = tape.filled();
    if (topMatcher.enter(tag.content(), tag.item(0), 1) != RecordMatcher.NO_RULE) {
      firstRoot = run.workspace().newSpool();
    }
  }

  private void releaseFirstRoot() throws IOException {
    if (firstRoot == null) {
      return;
    }
    submit();
    try (Spool spool = firstRoot) {
      firstRoot = null;
      EventDecoder decoder = new EventDecoder(names);
      while (decoder.refillFrom(spool)) {
        decoder.next();
        tape.add(decoder.event);
        submitIfDue(decoder.event);
      }
    }
  }

  private void submitIfDue(Event event) throws IOException {
    if (recordDepth != NO_RECORD || firstRoot != null) {
      if (tape.depth() < recordDepth) {
        recordDepth = NO_RECORD; // only what follows a record can end its list
      }
      if (tape.size() >= BATCH_SIZE && !tape.endsInSpace() && !tape.endsInHalfPair()) {
        submit();
      }
    } else if (!awaitsMoreText()) {
      submit();
      if (event.type == START_ELEMENT && walker.isInRecord()) {
        recordDepth = tape.depth();
      }
    }
  }

  /** Among records, the engine must see a run of white space whole to know what it means. */
  private boolean awaitsMoreText() {
    boolean unfinished = tape.endsInSpace() || (tape.endsInBlank() && tape.size() < BATCH_SIZE);
    return unfinished && (tape.hasTokens() || walker.isAmongRecords());
  }

  private void submit() throws IOException {
    Tape filled = tape.filled();
    if (firstRoot != null) {
      firstRoot.write(filled.stored());
    } else {
      walker.accept(filled);
      bytesRead += filled.end();
    }
    tape.clear();
    if (bytesRead - bytesReported >= BYTES_PER_PROGRESS) {
      bytesReported = bytesRead;
      run.progress(Listener.Phase.READING, bytesRead, -1);
    }
  }

  private void endOpenElements(Position end) throws IOException {
    if (isInRecord()) {
      throw new XmlSortException(end.place(), "the input ends inside a record");
    }
    while (tape.depth() > 0) {
      tape.addMissingEnd();
    }
  }

  private void conclude() throws IOException {
    if (!concluded && document != null) {
      submit();
      walker.finish(document);
      run.findings().warnOfUnmatched(document);
      tellWarnings();
    }
  }
}
