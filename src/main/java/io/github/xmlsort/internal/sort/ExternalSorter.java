package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Threads;
import io.github.xmlsort.internal.sort.Memory.Spillable;
import io.github.xmlsort.internal.sort.PartMerge.PartSizes;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A stable sort of any number of entries, each a key and a payload, within its workspace's budget.
 * Call {@link #add} for each, read {@link #sorted} once, and {@link #clear} it for the next list.
 * After a failure it can only be cleared or closed.
 */
public final class ExternalSorter implements Closeable {
  private final Workspace workspace;
  private final @Nullable KeyComparator order;
  private final Spillable spiller = new Spiller();
  private final RunList runs;

  /** Takes new entries. A short list is sorted and read in it, and the next list uses it again. */
  private SortedRun filling;

  private boolean reading;
  private @Nullable PartMerge parts;

  ExternalSorter(Workspace workspace, @Nullable KeyComparator order) {
    this.workspace = workspace;
    this.order = order;
    runs = new RunList(workspace, spiller, order);
    filling = workspace.newRun();
    workspace.memory.register(spiller);
  }

  /** Adds a copy of the key and the payload, either of which may be empty. */
  public void add(Bytes key, Bytes payload) throws IOException {
    checkNotReading();
    long size = (long) EntryFormat.HEADER + key.length() + payload.length();
    Chunk chunk = filling.chunk();
    if (chunk.fits(size)) {
      chunk.add(key, payload);
    } else {
      makeRoomAndAdd(key, payload, size);
    }
  }

  /** Adds a copy of the queue's current entry. */
  public void add(EntryQueue queue) throws IOException {
    checkNotReading();
    int size = EntryFormat.HEADER + queue.keyLength() + queue.payloadLength();
    Chunk chunk = filling.chunk();
    if (chunk.fits(size)) {
      chunk.add(queue.array(), queue.keyOffset() - EntryFormat.HEADER, size);
      return;
    }
    Bytes key = new Bytes();
    Bytes payload = new Bytes();
    key.write(queue.array(), queue.keyOffset(), queue.keyLength());
    payload.write(queue.array(), queue.payloadOffset(), queue.payloadLength());
    makeRoomAndAdd(key, payload, size);
  }

  /** Tells whether the entries so far make a list that is worth {@link #sortedInParts}. */
  public boolean isLong() {
    return !runs.isEmpty();
  }

  /**
   * As {@link #sorted}, but merged by several threads. Returns null if that cannot be done, and
   * then {@code sorted} may still be called.
   *
   * @param separator what goes before each payload in place of its key, or null to keep the keys
   */
  public @Nullable PartMerge sortedInParts(@Nullable Bytes separator) throws IOException {
    checkNotReading();
    if (!isLong() || workspace.sizes.segment == 0 || order != null) {
      return null;
    }
    endRuns();
    PartSizes sizes = runs.prepareParts();
    if (sizes != null) {
      reading = true;
      parts = new PartMerge(runs.list(), sizes, separator);
      workspace.memory.count(parts.memory());
    }
    return parts;
  }

  /** Returns the entries in order of their keys, and of their arrival where keys are equal. */
  public Entries sorted() throws IOException {
    checkNotReading();
    if (runs.isEmpty()) {
      workspace.buffers.sort(filling.chunk(), order);
      reading = true;
      return filling;
    }
    endRuns();
    reading = true;
    return SortedRun.merge(runs.list(), order);
  }

  /** Forgets the entries, read or not, and gives their memory and disk space back. */
  public void clear() {
    if (parts != null) {
      parts.close();
      workspace.memory.count(-parts.memory());
      parts = null;
    }
    if (!runs.isEmpty()) {
      runs.clear();
    }
    filling.clear();
    reading = false;
  }

  @Override
  public void close() {
    spiller.discard();
    workspace.memory.unregister(spiller);
  }

  private void checkNotReading() {
    if (reading) {
      throw new IllegalStateException("the sorter must be cleared first");
    }
  }

  private void endRuns() throws IOException {
    if (filling.chunk().count() > 0) {
      runs.add(takeFilling());
    }
    runs.prepareLastMerge();
  }

  private void makeRoomAndAdd(Bytes key, Bytes payload, long size) throws IOException {
    Threads.checkInterrupt();
    if (size > Bytes.MAX_LENGTH) {
      throw new IOException("a record and its keys exceed 2 GB; sort smaller elements");
    }
    if (filling.chunk().isFullFor(size)) {
      runs.addFull(takeFilling());
    }
    runs.limitCount();
    if (makeRoom(size) || size <= workspace.sizes.page) {
      filling.chunk().growAndAdd(key, payload, (int) size);
      return;
    }
    if (filling.chunk().count() > 0) {
      runs.add(takeFilling());
    }
    runs.addOnDisk(key, payload);
  }

  /** Returns whether the budget now has room for an entry of this size. */
  private boolean makeRoom(long size) throws IOException {
    if (size > workspace.sizes.shared) {
      return false;
    }
    // The need is asked anew each time, since the chunk itself may be what is spilled.
    while (workspace.memory.reclaim(filling.chunk().growth(size), spiller)) {
      Threads.checkInterrupt();
    }
    return filling.chunk().growth(size) <= workspace.memory.available();
  }

  private SortedRun takeFilling() {
    SortedRun taken = filling;
    filling = workspace.newRun();
    return taken;
  }

  private final class Spiller extends Spillable {
    @Override
    long spillable() {
      if (!reading) {
        return runs.residentBytes() + filling.chunk().bytes();
      }
      if (parts != null) {
        return 0; // other threads are reading the runs
      }
      long bytes = 0;
      for (SortedRun run : openRuns()) {
        bytes += run.spillableOpen();
      }
      return bytes;
    }

    @Override
    void spill() throws IOException {
      if (reading) {
        spillOpenRun();
      } else if (!runs.spillOne()) {
        spillFilling();
      }
    }

    @Override
    void discard() {
      clear();
      filling.release();
    }

    private List<SortedRun> openRuns() {
      return runs.isEmpty() ? List.of(filling) : runs.list();
    }

    private void spillOpenRun() throws IOException {
      for (SortedRun run : openRuns()) {
        if (run.spillableOpen() > 0) {
          run.spillOpen(workspace.buffers);
          return;
        }
      }
    }

    private void spillFilling() throws IOException {
      if (filling.chunk().count() == 0) {
        filling.release();
      } else {
        runs.add(takeFilling());
        runs.spillOne();
      }
    }
  }
}
