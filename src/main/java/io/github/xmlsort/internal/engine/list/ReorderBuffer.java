package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Swar;
import io.github.xmlsort.internal.sort.Spool;
import java.io.IOException;

/**
 * A queue of empty slots and of the bytes between them, in document order. Nothing behind a slot
 * can be written before it is known which record goes there, so it waits here, on disk if need be.
 */
final class ReorderBuffer {
  /** In the spool, marks bytes that stay. Any other number is one more than a row's owner. */
  private static final int BYTES = 0;

  /** Slots in a row with the same white space before each. Most lists take only two rows. */
  private static final class Row {
    final Bytes space = new Bytes();
    int owner;
    long count;

    /** The first slot of a list has a row to itself. */
    boolean startsList;
  }

  // The queue is the head, then the spool, then the tail. It is empty if the head is.
  private Row head = new Row();
  private final Spool spool;
  private Row tail = new Row();

  ReorderBuffer(Spool spool) {
    this.spool = spool;
  }

  boolean isEmpty() {
    return head.count == 0;
  }

  /** Adds bytes behind the last slot, of which there must be one. */
  void addBytes(byte[] bytes, int offset, int length) throws IOException {
    spoolTail();
    spool.writeNumber(BYTES);
    spool.writeNumber(length);
    spool.write(bytes, offset, length);
  }

  /** Adds slots with the same white space before each. The owner says whose list they are in. */
  void addSlots(int owner, boolean startsList, int count, byte[] space, int offset, int length)
      throws IOException {
    if (tail.count > 0 && !startsList && isLikeTail(owner, space, offset, length)) {
      tail.count += count;
      return;
    }
    spoolTail();
    Row row = isEmpty() ? head : tail;
    row.owner = owner;
    row.startsList = startsList;
    row.count = count;
    row.space.clear();
    row.space.write(space, offset, length);
  }

  int firstOwner() {
    return head.owner;
  }

  boolean firstStartsList() {
    return head.startsList;
  }

  Bytes spaceBeforeFirst() {
    return head.space;
  }

  Bytes spaceBeforeLast() {
    return tail.count > 0 ? tail.space : head.space;
  }

  /** If the first so many slots are alike, removes all but one of them and returns true. */
  boolean condenseFirst(int count) {
    if (head.count < count) {
      return false;
    }
    head.count -= count - 1;
    return true;
  }

  /** Removes the first slot, writes the bytes up to the next, and tells whether there were any. */
  boolean removeFirst(ByteSink out) throws IOException {
    return --head.count == 0 && moveToNextRow(out);
  }

  private boolean moveToNextRow(ByteSink out) throws IOException {
    boolean wrote = false;
    while (!spool.isEmpty()) {
      long mark = spool.readNumber();
      if (mark != BYTES) {
        readHead((int) mark - 1);
        return wrote;
      }
      spool.transferTo(out, spool.readNumber());
      wrote = true;
    }
    Row spent = head;
    head = tail;
    tail = spent;
    return wrote;
  }

  private boolean isLikeTail(int owner, byte[] space, int offset, int length) {
    return tail.owner == owner
        && !tail.startsList
        && tail.space.length() == length
        && Swar.equal(tail.space.array(), 0, space, offset, length);
  }

  /** A count of 0 stands for the one slot that starts a list. */
  private void spoolTail() throws IOException {
    if (tail.count > 0) {
      spool.writeNumber(tail.owner + 1L);
      spool.writeNumber(tail.startsList ? 0 : tail.count);
      spool.writeNumber(tail.space.length());
      spool.write(tail.space);
      tail.count = 0;
    }
  }

  private void readHead(int owner) throws IOException {
    long count = spool.readNumber();
    head.owner = owner;
    head.startsList = count == 0;
    head.count = Math.max(count, 1);
    head.space.clear();
    spool.transferTo(head.space, spool.readNumber());
  }
}
