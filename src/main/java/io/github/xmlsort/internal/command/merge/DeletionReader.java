package io.github.xmlsort.internal.command.merge;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.RecordMatcher;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.util.ArrayDeque;
import org.jspecify.annotations.Nullable;

/**
 * Takes the deletions out of what stands around the records of one input, and writes the rest to
 * the envelope. An element that holds only deletions goes too, so a start tag waits until something
 * else turns up in it.
 */
final class DeletionReader {
  /** An open element. {@code start} is where the white space before it starts in what waits. */
  private static final class Open {
    final int start;
    boolean hasDeletion;

    Open(int start) {
      this.start = start;
    }
  }

  private final int input;
  private final Deletions deletions;
  private final EnvelopeScanner scanner;
  private final Envelope envelope;
  private final RecordMatcher matcher;
  private final ArrayDeque<Open> open = new ArrayDeque<>();
  private final Bytes text = new Bytes();

  /** Start tags that may yet be left out, and trivia that may yet move with a record. */
  private final Bytes waiting = new Bytes();

  /** How much of the start of what waits has moved with the record before it. */
  private int taken;

  /** Where the white space starts in which the waiting bytes end. */
  private int spaceStart;

  /** So many of the open elements, from the root down, are known to stay. */
  private int staying;

  /** Where the deletion that is being read starts, and how many of its elements are open. */
  private @Nullable Place place;

  private int depthInDeletion;

  // What has come since the last record.
  private boolean sawDeletion;
  private boolean sawOther;

  DeletionReader(int input, Deletions deletions, EnvelopeScanner scanner, Envelope envelope) {
    this.input = input;
    this.deletions = deletions;
    this.scanner = scanner;
    this.envelope = envelope;
    this.matcher = deletions.newMatcher();
  }

  /** Takes a token outside the records, and tells whether the scanner is to see it. */
  boolean stays(Tape tape, int token, Locator locator) throws IOException {
    Kind kind = tape.kind(token);
    if (depthInDeletion > 0) {
      readDeletion(tape, token);
      return false;
    }
    if (kind == Kind.START) {
      int path = matcher.enter(tape.content(), tape.item(token), open.size() + 1);
      if (path != RecordMatcher.NO_RULE && !open.isEmpty()) {
        place = locator.placeOf(token);
        depthInDeletion = 1;
        cutAt(spaceStart);
        return false;
      }
      open.push(new Open(spaceStart));
    } else if (kind == Kind.END) {
      Open ended = open.pop();
      if (ended.hasDeletion && open.size() >= Math.max(1, staying)) {
        scanner.leaveOut();
        cutAt(ended.start);
        return false;
      }
    }
    tape.copy(token, token + 1, waiting);
    if (kind != Kind.SPACE) {
      spaceStart = waiting.length();
    }
    if (kind == Kind.COMMENT) {
      staying = open.size();
    } else if (kind != Kind.SPACE && kind != Kind.START) {
      sawOther = true;
      flush(0);
    }
    return true;
  }

  /**
   * Is told how many of the bytes before a record move with it. Returns true if only deletions part
   * it from the record before, which then do not end the list.
   */
  boolean startRecord(int leading) throws IOException {
    boolean continuesList = sawDeletion && !sawOther && scanner.isInListParent();
    sawDeletion = false;
    sawOther = false;
    flush(leading);
    return continuesList;
  }

  /** Is told how many of the bytes after a record move with it. */
  void endRecord(int trailing) {
    taken = trailing;
  }

  /** Writes what waits, but for so many bytes at its end. */
  void flush(int leading) throws IOException {
    if (waiting.length() > taken + leading) {
      envelope.write(waiting.array(), taken, waiting.length() - taken - leading);
    }
    waiting.clear();
    taken = 0;
    spaceStart = 0;
    staying = open.size();
  }

  private void cutAt(int start) {
    waiting.setLength(start);
    spaceStart = start;
    open.getFirst().hasDeletion = true;
    sawDeletion = true;
  }

  private void readDeletion(Tape tape, int token) throws IOException {
    switch (tape.kind(token)) {
      case START -> depthInDeletion++;
      case END -> depthInDeletion--;
      case TEXT, SPACE -> tape.appendValue(token, text);
      default -> {}
    }
    if (depthInDeletion == 0) {
      deletions.add(text, input, requireNonNull(place));
      text.clear();
    }
  }
}
