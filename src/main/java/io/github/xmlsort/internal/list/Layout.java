package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Words;
import io.github.xmlsort.internal.sort.Spool;
import io.github.xmlsort.internal.sort.Workspace;
import java.io.IOException;

/**
 * The content of one parent as fixed bytes and places for records, in document order. Whatever
 * comes after a place that is not yet settled waits here, on disk if need be; the rest goes
 * straight out. Several rules may have places waiting at once, each settling its own in order.
 */
final class Layout implements ByteSink {
  /** In the spool, marks fixed bytes. Any other number is one more than the rule of some places. */
  private static final int FIXED = 0;

  /** Among early outcomes, marks a drop. Any other number is one more than a body's length. */
  private static final int DROPPED = 0;

  /** Places in a row with the same white space before each, which is most often a whole list. */
  private static final class Row {
    final Bytes space = new Bytes();
    int rule;
    long count;
    boolean startsList;
  }

  private final Workspace workspace;
  private final Spool waiting;
  private final RulePlaces[] placesByRule;
  private ByteSink out = ByteSink.DISCARD;

  /** The next places to settle. If there are none, nothing is waiting at all. */
  private Row head = new Row();

  /** The latest places, which come after everything in the spool. */
  private Row tail = new Row();

  /** The first place of a list was dropped, so the space before the next is now at its front. */
  private boolean skipSpace;

  Layout(Workspace workspace, int ruleCount) {
    this.workspace = workspace;
    this.waiting = workspace.newSpool();
    this.placesByRule = new RulePlaces[ruleCount];
    for (int rule = 0; rule < ruleCount; rule++) {
      placesByRule[rule] = new RulePlaces(rule);
    }
  }

  void writeTo(ByteSink sink) {
    out = sink;
    skipSpace = false;
  }

  /** Says that fixed bytes follow, and returns where they go until the next place is added. */
  ByteSink sink() {
    if (head.count > 0) {
      return this;
    }
    skipSpace = false;
    return out;
  }

  Places places(int rule) {
    return placesByRule[rule];
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    if (head.count == 0) {
      skipSpace = false;
      out.write(bytes, offset, length);
    } else if (length > 0) {
      spoolTail();
      waiting.writeNumber(FIXED);
      waiting.writeNumber(length);
      waiting.write(bytes, offset, length);
    }
  }

  /** Adds a place with the white space before it. */
  void addPlace(int rule, boolean startsList, byte[] space, int offset, int length)
      throws IOException {
    if (tail.count > 0 && !startsList && isLikeTail(rule, space, offset, length)) {
      tail.count++;
      return;
    }
    spoolTail();
    Row row = head.count == 0 ? head : tail;
    row.rule = rule;
    row.startsList = startsList;
    row.count = 1;
    row.space.clear();
    row.space.write(space, offset, length);
  }

  private boolean isLikeTail(int rule, byte[] space, int offset, int length) {
    return tail.rule == rule
        && !tail.startsList
        && tail.space.length() == length
        && Words.equal(tail.space.array(), 0, space, offset, length);
  }

  private void spoolTail() throws IOException {
    if (tail.count > 0) {
      waiting.writeNumber(tail.rule + 1L);
      waiting.writeNumber(tail.startsList ? 0 : tail.count);
      waiting.writeNumber(tail.space.length());
      waiting.write(tail.space);
      tail.count = 0;
    }
  }

  /** The space before a list stays even if its first place goes. */
  private void writeSpace(boolean filled) throws IOException {
    if (head.startsList || (filled && !skipSpace)) {
      out.write(head.space);
    }
    skipSpace = !filled && (head.startsList || skipSpace);
  }

  /** Passes the place just settled, and all that was only waiting for it. */
  private void advance() throws IOException {
    passPlace();
    while (head.count > 0 && placesByRule[head.rule].earlyCount > 0) {
      placesByRule[head.rule].writeEarlyOutcome();
      passPlace();
    }
  }

  private void passPlace() throws IOException {
    if (--head.count > 0) {
      return;
    }
    while (!waiting.isEmpty()) {
      long mark = waiting.readNumber();
      if (mark != FIXED) {
        readHead((int) mark - 1);
        return;
      }
      skipSpace = false;
      waiting.transferTo(out, waiting.readNumber());
    }
    Row spent = head;
    head = tail;
    tail = spent;
  }

  private void readHead(int rule) throws IOException {
    long count = waiting.readNumber();
    head.rule = rule;
    head.startsList = count == 0;
    head.count = Math.max(count, 1);
    head.space.clear();
    waiting.transferTo(head.space, waiting.readNumber());
  }

  /** One rule's view. Outcomes that come while another rule's place is first in line are queued. */
  private final class RulePlaces implements Places {
    private final int rule;
    private final Spool early = workspace.newSpool();
    private long earlyCount;

    RulePlaces(int rule) {
      this.rule = rule;
    }

    @Override
    public void fill(byte[] bytes, int offset, int length) throws IOException {
      if (isNext()) {
        writeSpace(true);
        out.write(bytes, offset, length);
        advance();
      } else {
        early.writeNumber(length + 1L);
        early.write(bytes, offset, length);
        earlyCount++;
      }
    }

    @Override
    public void drop() throws IOException {
      if (isNext()) {
        writeSpace(false);
        advance();
      } else {
        early.writeNumber(DROPPED);
        earlyCount++;
      }
    }

    private boolean isNext() {
      if (head.count == 0) {
        throw new IllegalStateException("more outcomes than places");
      }
      return head.rule == rule;
    }

    void writeEarlyOutcome() throws IOException {
      long mark = early.readNumber();
      earlyCount--;
      writeSpace(mark != DROPPED);
      if (mark != DROPPED) {
        early.transferTo(out, mark - 1);
      }
    }
  }
}
