package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Threads;
import io.github.xmlsort.internal.io.Varint;
import io.github.xmlsort.internal.sort.Memory.Spillable;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;

/**
 * A first-in first-out queue of bytes that may be written and read in turns. It stays in memory
 * while its workspace's budget allows, and a queue that stays short reuses two small buffers.
 * Reading more than was written is an {@link IllegalStateException}.
 */
public final class Spool implements ByteSink, Closeable {
  private final Memory memory;
  private final int pageSize;
  private final Spillable spiller = new Spiller();

  /** A number on its way in or out, since it may straddle two pages. */
  private final byte[] varint = new byte[Varint.MAX_LENGTH];

  // The unread bytes, from oldest to newest: in the head (or, once that is spilled, in
  // spilledHead), in spilled, in the full pages, and in the tail.
  private byte[] head = Memory.NO_BYTES;
  private int position;
  private int limit;
  private final DiskQueue spilledHead;
  private final DiskQueue spilled;
  private final ArrayDeque<byte[]> fullPages = new ArrayDeque<>(0);
  private byte[] tail = Memory.NO_BYTES;
  private int filled;

  /** A sink is reading the head, which must stay even if that sink needs memory. */
  private boolean headLent;

  Spool(Workspace workspace) {
    memory = workspace.memory;
    pageSize = workspace.sizes.page;
    spilledHead = new DiskQueue(workspace.disk);
    spilled = new DiskQueue(workspace.disk);
    memory.register(spiller);
  }

  /** The number of bytes written and not yet read. */
  public long size() {
    return (limit - position) + spilledHead.size() + spilled.size() + fullPageBytes() + filled;
  }

  public boolean isEmpty() {
    return size() == 0;
  }

  @Override
  public void write(byte[] bytes, int offset, int length) throws IOException {
    int done = 0;
    while (length - done > tail.length - filled) {
      int room = tail.length - filled;
      System.arraycopy(bytes, offset + done, tail, filled, room);
      filled += room;
      done += room;
      extendTail();
    }
    System.arraycopy(bytes, offset + done, tail, filled, length - done);
    filled += length - done;
  }

  /** Writes the number as a {@link Varint}. */
  public void writeNumber(long number) throws IOException {
    if (tail.length - filled >= Varint.MAX_LENGTH) {
      filled = Varint.put(number, tail, filled);
    } else {
      write(varint, 0, Varint.put(number, varint, 0));
    }
  }

  public long readNumber() throws IOException {
    int length = 0;
    do {
      if (position == limit) {
        refillHead();
      }
      varint[length] = head[position++];
    } while (!Varint.isLast(varint[length++]));
    return Varint.get(varint, 0);
  }

  /** Reads exactly {@code length} bytes. */
  public void read(byte[] into, int offset, int length) throws IOException {
    for (int done = 0; done < length; ) {
      int count = readable(length - done);
      System.arraycopy(head, position, into, offset + done, count);
      position += count;
      done += count;
    }
  }

  /** Reads exactly {@code length} bytes into the sink, which may use the same workspace. */
  public void transferTo(ByteSink sink, long length) throws IOException {
    for (long left = length; left > 0; ) {
      int count = readable(left);
      headLent = true;
      try {
        sink.write(head, position, count);
      } finally {
        headLent = false;
      }
      position += count;
      left -= count;
    }
  }

  /** Drops the unread bytes, and gives back all but its two buffers. */
  public void clear() {
    position = 0;
    limit = 0;
    filled = 0;
    spilledHead.clear();
    spilled.clear();
    while (!fullPages.isEmpty()) {
      memory.free(fullPages.removeFirst());
    }
  }

  @Override
  public void close() {
    spiller.discard();
    memory.unregister(spiller);
  }

  private long fullPageBytes() {
    return (long) fullPages.size() * pageSize;
  }

  /** Makes room after a full tail. */
  private void extendTail() throws IOException {
    Threads.checkInterrupt();
    int length = memory.grownLength(filled + 1);
    memory.makeRoom(length, spiller);
    byte[] next = memory.allocate(length);
    if (filled == pageSize) {
      fullPages.addLast(tail);
      filled = 0;
    } else {
      System.arraycopy(tail, 0, next, 0, filled);
      memory.free(tail);
    }
    tail = next;
  }

  /** Returns how many of the wanted bytes, one at least, are in the head. */
  private int readable(long wanted) throws IOException {
    if (position == limit) {
      refillHead();
    }
    return (int) Math.min(wanted, limit - position);
  }

  private void refillHead() throws IOException {
    if (spilledHead.size() > 0 || spilled.size() > 0) {
      readFromDisk();
    } else if (!fullPages.isEmpty()) {
      Threads.checkInterrupt();
      memory.free(head);
      head = fullPages.removeFirst();
      limit = pageSize;
    } else if (filled > 0) {
      byte[] drained = head;
      head = tail;
      limit = filled;
      tail = drained;
      filled = 0;
    } else {
      throw new IllegalStateException("the spool is empty");
    }
    position = 0;
  }

  private void readFromDisk() throws IOException {
    DiskQueue source = spilledHead.size() > 0 ? spilledHead : spilled;
    int length = memory.grownLength((int) Math.min(source.size(), pageSize));
    if (head.length < length) {
      freeHead();
      memory.makeRoom(length, spiller);
      head = memory.allocate(length);
    }
    limit = source.read(head, 0, head.length);
  }

  private void freeHead() {
    memory.free(head);
    head = Memory.NO_BYTES;
    position = 0;
    limit = 0;
  }

  private void freeTail() {
    memory.free(tail);
    tail = Memory.NO_BYTES;
    filled = 0;
  }

  private final class Spiller extends Spillable {
    @Override
    long spillable() {
      return fullPageBytes() + tail.length + (headLent ? 0 : head.length);
    }

    /** Frees one buffer, so that no more goes to disk than must. */
    @Override
    void spill() throws IOException {
      if (!fullPages.isEmpty()) {
        spilled.write(fullPages.getFirst(), 0, pageSize);
        memory.free(fullPages.removeFirst());
      } else if (tail.length > 0) {
        spilled.write(tail, 0, filled);
        freeTail();
      } else {
        spilledHead.write(head, position, limit - position);
        freeHead();
      }
    }

    @Override
    void discard() {
      clear();
      freeHead();
      freeTail();
    }
  }
}
