package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * A copy of the tokens of an outermost record, with the records inside it marked. A record is held
 * when something inside it may change, since its keys can be read only after that.
 */
final class HeldRecord {
  /** A record inside the held one: its tokens are {@code [start, end)}. */
  static final class Inner {
    final int rule;
    final int start;
    final Place place;
    int end;

    /** The depth of its element in the document. */
    private final int depth;

    private Inner(int rule, int start, int depth, Place place) {
      this.rule = rule;
      this.start = start;
      this.depth = depth;
      this.place = place;
    }
  }

  private final Tape tape = new Tape();
  private final List<Inner> records = new ArrayList<>();
  private final ArrayDeque<Inner> open = new ArrayDeque<>();

  /** The comments that switch sorting off or on. */
  private final BitSet switches = new BitSet();

  Tape tape() {
    return tape;
  }

  /** Returns the records inside it, in the order of their start tags. */
  List<Inner> records() {
    return records;
  }

  boolean isSwitch(int token) {
    return switches.get(token);
  }

  void add(Tape source, int token) throws IOException {
    source.copy(token, token + 1, tape.stored());
    tape.addCopy(source, token);
  }

  /** Adds a token with other stored bytes than its own. */
  void add(Tape source, int token, Bytes stored) {
    tape.stored().write(stored);
    tape.addCopy(source, token);
  }

  /** Says that the next token switches sorting off or on. */
  void markSwitch() {
    switches.set(tape.count());
  }

  /** Says that the next token starts a record. */
  void startRecord(int rule, int depth, Place place) {
    Inner record = new Inner(rule, tape.count(), depth, place);
    records.add(record);
    open.push(record);
  }

  /** Says that the last token ended the element at this depth. */
  void endElement(int depth) {
    if (!open.isEmpty() && open.peek().depth == depth) {
      open.pop().end = tape.count();
    }
  }

  void clear() {
    tape.restart();
    tape.stored().clear();
    records.clear();
    switches.clear();
  }
}
