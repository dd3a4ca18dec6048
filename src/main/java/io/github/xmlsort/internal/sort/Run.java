package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import java.io.IOException;

/**
 * A sorted sequence of entries, in its batch or on its tape, that is read once. It can move from
 * the one to the other at any time, even half read.
 *
 * <p>Of an entry on tape that is longer than a page, {@link #advance} reads only the key, so that a
 * merge holds one large payload at most.
 */
final class Run implements Entries {
  private final Memory memory;
  private final int pageSize;
  private final Batch batch;
  private final Tape tape;
  private int nextInBatch;
  private int longestKey;
  private int longestEntry;

  // Once the tape is open: what has been read from it and not yet passed.
  private byte[] buffer = Memory.NO_BYTES;
  private int position;
  private int limit;

  // The current entry.
  private byte[] array = Memory.NO_BYTES;
  private int keyOffset;
  private int keyLength;
  private int payloadLength;
  private boolean payloadOnTape;

  /** Whether the array is neither the buffer nor the batch's, and is freed with the entry. */
  private boolean ownsArray;

  Run(Memory memory, Sizes sizes, Disk disk) {
    this.memory = memory;
    this.pageSize = sizes.page;
    this.batch = new Batch(memory, sizes);
    this.tape = new Tape(disk);
  }

  Batch batch() {
    return batch;
  }

  long bytesOnTape() {
    return tape.size();
  }

  /** The memory that this run adds to a merge. */
  long mergeCost() {
    return tape.size() == 0 ? 0 : (long) pageSize + longestKey;
  }

  /** The memory that {@link #loadPayload} may take. */
  int longestEntry() {
    return longestEntry;
  }

  /** Copies the batch's unread entries to the tape. Safe on the background thread. */
  void writeOut(Lane lane) throws IOException {
    RunWriter writer = lane.writerTo(tape);
    for (int i = nextInBatch; i < batch.count(); i++) {
      int address = batch.visit(i);
      writer.writeEntry(batch.page(address), Batch.offset(address));
    }
    finish(writer);
  }

  /** Makes an empty run of one entry, without holding that in memory. */
  void writeOut(Bytes key, Bytes payload, Lane lane) throws IOException {
    RunWriter writer = lane.writerTo(tape);
    writer.writeHeader(key.length(), payload.length());
    writer.write(key);
    writer.write(payload);
    finish(writer);
  }

  /** Makes an empty run of all that the merge gives. */
  void writeOut(Merge merge, Lane lane) throws IOException {
    RunWriter writer = lane.writerTo(tape);
    while (merge.advance()) {
      merge.winner().copyEntry(writer);
    }
    finish(writer);
  }

  /** What {@link #spillOpen} would free: the current entry stays, and the tape needs a buffer. */
  long spillableOpen() {
    long kept = array.length + (nextInBatch < batch.count() ? (long) pageSize : 0);
    return Math.max(0, batch.bytes() - kept);
  }

  /** Moves the rest of a run that is being read to tape, and leaves the current entry in place. */
  void spillOpen(Lane lane) throws IOException {
    writeOut(lane);
    batch.releaseExcept(array);
    ownsArray = true;
    open();
  }

  /** Takes the buffer that a run on tape needs to be read. */
  void open() {
    if (tape.size() > 0) {
      buffer = memory.allocate(pageSize);
    }
  }

  /** Moves to the next entry, whose payload may still need {@link #loadPayload}. */
  boolean advance() throws IOException {
    if (nextInBatch < batch.count()) {
      int address = batch.visit(nextInBatch++);
      pointAt(batch.page(address), Batch.offset(address));
      return true;
    }
    return advanceOnTape();
  }

  void loadPayload() throws IOException {
    if (payloadOnTape) {
      byte[] whole = memory.allocate(keyLength + payloadLength);
      System.arraycopy(array, 0, whole, 0, keyLength);
      memory.free(array);
      array = whole;
      payloadOnTape = false;
      read(whole, keyLength, payloadLength);
    }
  }

  @Override
  public boolean next() throws IOException {
    boolean found = advance();
    loadPayload();
    return found;
  }

  @Override
  public byte[] array() {
    return array;
  }

  @Override
  public int keyOffset() {
    return keyOffset;
  }

  @Override
  public int keyLength() {
    return keyLength;
  }

  @Override
  public int payloadOffset() {
    return keyOffset + keyLength;
  }

  @Override
  public int payloadLength() {
    return payloadLength;
  }

  /** Empties the run for reuse. Its batch may keep a page. */
  void clear() {
    dropEntry();
    if (buffer.length > 0) {
      memory.free(buffer);
      buffer = Memory.NO_BYTES;
    }
    tape.clear();
    batch.clear();
    nextInBatch = 0;
    position = 0;
    limit = 0;
    longestKey = 0;
    longestEntry = 0;
  }

  void release() {
    clear();
    batch.release();
  }

  private void finish(RunWriter writer) throws IOException {
    writer.flush();
    longestKey = writer.longestKey();
    longestEntry = writer.longestEntry();
  }

  private void pointAt(byte[] page, int at) {
    array = page;
    keyOffset = at + Layout.HEADER;
    keyLength = Layout.keyLength(page, at);
    payloadLength = Layout.payloadLength(page, at);
  }

  private void dropEntry() {
    if (ownsArray) {
      ownsArray = false;
      payloadOnTape = false;
      memory.free(array);
    }
    array = Memory.NO_BYTES;
  }

  private boolean advanceOnTape() throws IOException {
    dropEntry();
    if (position == limit && tape.size() == 0) {
      return false;
    }
    require(Layout.HEADER);
    pointAt(buffer, position);
    int size = Layout.HEADER + keyLength + payloadLength;
    if (size > pageSize) {
      readKeyOnly();
    } else {
      require(size);
      keyOffset = position + Layout.HEADER;
      position += size;
    }
    return true;
  }

  private void readKeyOnly() throws IOException {
    position += Layout.HEADER;
    array = memory.allocate(keyLength);
    ownsArray = true;
    payloadOnTape = true;
    keyOffset = 0;
    read(array, 0, keyLength);
  }

  /** Writes the current entry, streaming a payload that is still on tape. */
  private void copyEntry(RunWriter writer) throws IOException {
    if (!payloadOnTape) {
      writer.writeEntry(array, keyOffset - Layout.HEADER);
      return;
    }
    writer.writeHeader(keyLength, payloadLength);
    writer.write(array, 0, keyLength);
    for (int left = payloadLength; left > 0; ) {
      require(1);
      int count = Math.min(left, limit - position);
      writer.write(buffer, position, count);
      position += count;
      left -= count;
    }
  }

  /** Sees that the buffer holds this many bytes, a page at most, from the position on. */
  private void require(int count) throws IOException {
    int held = limit - position;
    if (held < count) {
      System.arraycopy(buffer, position, buffer, 0, held);
      position = 0;
      limit = held + tape.read(buffer, held, pageSize - held);
    }
  }

  private void read(byte[] into, int offset, int length) throws IOException {
    int buffered = Math.min(length, limit - position);
    System.arraycopy(buffer, position, into, offset, buffered);
    position += buffered;
    tape.read(into, offset + buffered, length - buffered);
  }
}
