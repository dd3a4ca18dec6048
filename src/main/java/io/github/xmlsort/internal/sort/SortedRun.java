package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Varint;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A sorted sequence of entries, in its chunk or on disk, that is read once. It can move from the
 * one to the other at any time, even half read.
 *
 * <p>Of an entry on disk that is longer than a page, {@link #nextKey} reads only the key, so that a
 * merge holds one large payload at most.
 */
final class SortedRun extends ArrayEntries {
  private final Memory memory;
  private final SortSizes sizes;
  private final Disk disk;
  private final int pageSize;
  private final Chunk chunk;
  private final DiskQueue spilled;

  /**
   * See {@link RunWriter.MarkWriter}. Is made when the run goes to disk, if there are threads to
   * use it.
   */
  private @Nullable SortedRun marks;

  private boolean sorted;
  private int nextInChunk;
  private int longestKey;
  private int longestEntry;

  // Once it is read from disk: what has been read and not yet passed.
  private byte[] buffer = Memory.NO_BYTES;
  private int position;
  private int limit;

  // The current entry.

  private boolean payloadOnDisk;

  /** Whether the array is neither the buffer nor the chunk's, and is freed with the entry. */
  private boolean ownsArray;

  SortedRun(Memory memory, SortSizes sizes, Disk disk) {
    this(memory, sizes, disk, new DiskQueue(disk));
  }

  private SortedRun(Memory memory, SortSizes sizes, Disk disk, DiskQueue spilled) {
    this.memory = memory;
    this.sizes = sizes;
    this.disk = disk;
    this.pageSize = sizes.page;
    this.chunk = new Chunk(memory, sizes);
    this.spilled = spilled;
  }

  /** Opens the runs and merges them. Each is released when it ends. */
  static Merge merge(List<SortedRun> runs, @Nullable KeyComparator order) {
    for (SortedRun run : runs) {
      run.open();
    }
    return new Merge(runs, order);
  }

  Chunk chunk() {
    return chunk;
  }

  long bytesOnDisk() {
    return spilled.size();
  }

  /** The memory that this run adds to a merge. */
  long mergeCost() {
    return spilled.size() == 0 ? 0 : (long) pageSize + longestKey;
  }

  /** The memory that {@link #loadPayload} may take. */
  int longestEntry() {
    return longestEntry > pageSize ? longestEntry : 0;
  }

  /** Sorts the chunk unless that has been done. If another thread is doing it, this one waits. */
  synchronized void sortOnce(SortBuffers buffers, @Nullable KeyComparator order)
      throws IOException {
    if (!sorted) {
      buffers.sort(chunk, order);
      sorted = true;
    }
  }

  // For a merge in parts. A position counts entries in a chunk, and bytes on disk.

  /** Tells whether it can be read by {@link #segments}, which takes entries shorter than a page. */
  boolean hasSegments() {
    return Math.max(longestEntry, chunk.longestEntry()) <= pageSize - Varint.MAX_LENGTH
        && (spilled.size() == 0 || marks != null);
  }

  int longestSegment() {
    return sizes.segment + Math.max(longestEntry, chunk.longestEntry());
  }

  /** Can be called once, in place of reading the run. */
  Segments segments() {
    if (marks == null) {
      return new Segments.InChunk(chunk, sizes.segment);
    }
    marks.open();
    return new Segments.OnDisk(marks);
  }

  /** Copies the entries between two positions, as they lie on disk. Safe on any thread. */
  void copy(long from, long to, byte[] into, int offset) throws IOException {
    if (marks != null) {
      spilled.readAt(from, into, offset, (int) (to - from));
      return;
    }
    for (int i = (int) from, at = offset; i < to; i++) {
      int address = chunk.visit(i);
      int size = EntryFormat.size(chunk.page(address), Chunk.offset(address));
      System.arraycopy(chunk.page(address), Chunk.offset(address), into, at, size);
      at += size;
    }
  }

  void freeBefore(long position) {
    if (marks != null) {
      spilled.freeBefore(position);
    }
  }

  /** Copies the chunk's unread entries to disk. Safe on a background thread. */
  void writeOut(SortBuffers buffers) throws IOException {
    RunWriter writer = markingWriter(buffers);
    for (int i = nextInChunk; i < chunk.count(); i++) {
      int address = chunk.visit(i);
      writer.writeEntry(chunk.page(address), Chunk.offset(address));
    }
    finish(writer);
  }

  /** Fills this empty run with one entry, which goes straight to disk. */
  void writeOut(Bytes key, Bytes payload, SortBuffers buffers) throws IOException {
    RunWriter writer = buffers.writerTo(spilled, null);
    writer.writeHeader(key.length(), payload.length());
    writer.write(key);
    writer.write(payload);
    finish(writer);
  }

  /** Fills this empty run by merging the others. */
  void writeOut(List<SortedRun> runs, @Nullable KeyComparator order, SortBuffers buffers)
      throws IOException {
    Merge merge = merge(runs, order);
    RunWriter writer = markingWriter(buffers);
    while (merge.nextKey()) {
      runs.get(merge.winner()).copyEntry(writer);
    }
    finish(writer);
  }

  /** What {@link #spillOpen} would free: the current entry stays, and the rest needs a buffer. */
  long spillableOpen() {
    long kept = array.length + (nextInChunk < chunk.count() ? (long) pageSize : 0);
    return Math.max(0, chunk.bytes() - kept);
  }

  /** Moves the rest of a run that is being read to disk, and leaves the current entry in place. */
  void spillOpen(SortBuffers buffers) throws IOException {
    writeOut(buffers);
    chunk.releaseExcept(array);
    ownsArray = true;
    open();
  }

  /** Takes the buffer that a run on disk needs to be read. */
  private void open() {
    if (spilled.size() > 0) {
      buffer = memory.allocate(pageSize);
    }
  }

  /** Moves to the next entry, whose payload may still need {@link #loadPayload}. */
  private boolean advance() throws IOException {
    if (nextInChunk < chunk.count()) {
      int address = chunk.visit(nextInChunk++);
      showPacked(chunk.page(address), Chunk.offset(address));
      return true;
    }
    return advanceOnDisk();
  }

  /** Releases the run at its end, which {@link #next} does not: a short list's run is reused. */
  @Override
  public boolean nextKey() throws IOException {
    boolean found = advance();
    if (!found) {
      release();
    }
    return found;
  }

  @Override
  public void loadPayload() throws IOException {
    if (payloadOnDisk) {
      byte[] whole = memory.allocate(keyLength + payloadLength);
      System.arraycopy(array, 0, whole, 0, keyLength);
      memory.free(array);
      array = whole;
      payloadOnDisk = false;
      read(whole, keyLength, payloadLength);
    }
  }

  @Override
  public boolean next() throws IOException {
    boolean found = advance();
    loadPayload();
    return found;
  }

  /** Empties the run for reuse. Its chunk may keep a page. */
  void clear() {
    dropEntry();
    if (buffer.length > 0) {
      memory.free(buffer);
      buffer = Memory.NO_BYTES;
    }
    spilled.clear();
    chunk.clear();
    if (marks != null) {
      marks.release();
      marks = null;
    }
    sorted = false;
    nextInChunk = 0;
    position = 0;
    limit = 0;
    longestKey = 0;
    longestEntry = 0;
  }

  void release() {
    clear();
    chunk.release();
  }

  private RunWriter markingWriter(SortBuffers buffers) {
    if (sizes.segment > 0) {
      marks = new SortedRun(memory, sizes, disk, new DiskQueue(disk, true));
    }
    return buffers.writerTo(spilled, marks == null ? null : marks.spilled);
  }

  private void finish(RunWriter writer) throws IOException {
    writer.finish();
    longestKey = writer.longestKey();
    longestEntry = writer.longestEntry();
  }

  private void dropEntry() {
    if (ownsArray) {
      ownsArray = false;
      payloadOnDisk = false;
      memory.free(array);
    }
    array = Memory.NO_BYTES;
  }

  private boolean advanceOnDisk() throws IOException {
    dropEntry();
    if (position == limit && spilled.size() == 0) {
      return false;
    }
    require(EntryFormat.HEADER);
    showPacked(buffer, position);
    int size = EntryFormat.HEADER + keyLength + payloadLength;
    if (size > pageSize) {
      readKeyOnly();
    } else {
      require(size);
      keyOffset = position + EntryFormat.HEADER;
      position += size;
    }
    return true;
  }

  private void readKeyOnly() throws IOException {
    position += EntryFormat.HEADER;
    array = memory.allocate(keyLength);
    ownsArray = true;
    payloadOnDisk = true;
    keyOffset = 0;
    read(array, 0, keyLength);
  }

  /** Writes the current entry, streaming a payload that is still on disk. */
  private void copyEntry(RunWriter writer) throws IOException {
    if (!payloadOnDisk) {
      writer.writeEntry(array, keyOffset - EntryFormat.HEADER);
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
      limit = held + spilled.read(buffer, held, pageSize - held);
    }
  }

  private void read(byte[] into, int offset, int length) throws IOException {
    int buffered = Math.min(length, limit - position);
    System.arraycopy(buffer, position, into, offset, buffered);
    position += buffered;
    spilled.read(into, offset + buffered, length - buffered);
  }
}
