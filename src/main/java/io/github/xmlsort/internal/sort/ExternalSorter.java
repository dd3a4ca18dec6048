package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.bytes.Bytes;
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

  /** Returns the entries in order of their keys, and of their arrival where keys are equal. */
  public Entries sorted() throws IOException {
    checkNotReading();
    if (runs.isEmpty()) {
      workspace.buffers.sort(filling.chunk(), order);
      reading = true;
      return filling;
    }
    if (filling.chunk().count() > 0) {
      runs.add(takeFilling());
    }
    runs.prepareLastMerge();
    reading = true;
    return SortedRun.merge(runs.list(), order);
  }

  /** Forgets the entries, read or not, and gives their memory and disk space back. */
  public void clear() {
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

  private void makeRoomAndAdd(Bytes key, Bytes payload, long size) throws IOException {
    Interruption.check();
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
      Interruption.check();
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
