package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Threads;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Enforces the memory budget: it counts the bytes in use, recycles pages, and picks the sorter or
 * spool that has to spill. Only the caller's thread uses it.
 *
 * <p>Taking memory has two steps. First call {@link #reclaim} until it returns false; any consumer
 * may spill meanwhile, even the one that asks. Then call {@link #allocate}, which never refuses and
 * never spills.
 */
final class Memory {
  static final byte[] NO_BYTES = {};

  private final SortSizes sizes;
  private final Worker worker;
  private final Set<Spillable> consumers = new LinkedHashSet<>();
  private final ArrayDeque<byte[]> freePages = new ArrayDeque<>();
  private long used;
  private long peak;

  Memory(SortSizes sizes, Worker worker) {
    this.sizes = sizes;
    this.worker = worker;
  }

  void register(Spillable consumer) {
    consumers.add(consumer);
  }

  void unregister(Spillable consumer) {
    consumers.remove(consumer);
  }

  long available() {
    return sizes.shared - used;
  }

  /** What would be available if every consumer spilled all it can. */
  long obtainable() {
    long total = available() + worker.bytesLeaving();
    for (Spillable consumer : consumers) {
      total += consumer.spillable();
    }
    return total;
  }

  /** The most that was ever counted, with the reserve. */
  long peak() {
    return peak + sizes.reserve;
  }

  /**
   * Takes one step towards having this many bytes available. Returns false once they are, or when
   * nothing more can be freed.
   */
  boolean reclaim(long bytes, Spillable requester) throws IOException {
    if (bytes <= available()) {
      return false;
    }
    if (worker.finishOne()) {
      return true;
    }
    Spillable victim = chooseVictim(requester);
    if (victim == null) {
      return false;
    }
    victim.spill();
    return true;
  }

  /** Calls {@link #reclaim} to the end, for a requester whose need does not change if it spills. */
  void makeRoom(long bytes, Spillable requester) throws IOException {
    while (reclaim(bytes, requester)) {
      Threads.checkInterrupt();
    }
  }

  /** Returns a counted array, whose content is arbitrary. */
  byte[] allocate(int length) {
    byte[] recycled = length == sizes.page ? freePages.pollLast() : null;
    count(length);
    return recycled == null ? new byte[length] : recycled;
  }

  void free(byte[] array) {
    used -= array.length;
    if (array.length == sizes.page && usedAndPooled() + sizes.page <= sizes.shared) {
      freePages.addLast(array);
    }
  }

  /** Counts memory that is not a byte array; a negative number gives it back. */
  void count(long bytes) {
    used += bytes;
    while (usedAndPooled() > sizes.shared && !freePages.isEmpty()) {
      freePages.removeLast();
    }
    peak = Math.max(peak, usedAndPooled());
  }

  /** The length to which a small buffer grows, by doubling, so as to hold this many bytes. */
  int grownLength(int needed) {
    int smallest = 64;
    return Math.min(sizes.page, 2 * Integer.highestOneBit(Math.max(needed, smallest) - 1));
  }

  void close() {
    freePages.clear();
    for (Spillable consumer : consumers) {
      consumer.discard();
    }
    consumers.clear();
    freePages.clear();
  }

  private long usedAndPooled() {
    return used + (long) freePages.size() * sizes.page;
  }

  /**
   * The largest consumer spills. The requester is spared while it holds less than a chunk and
   * another can spill; otherwise many small idle consumers would force it to write tiny runs for
   * ever.
   */
  private @Nullable Spillable chooseVictim(Spillable requester) {
    Spillable largest = null;
    long most = 0;
    for (Spillable consumer : consumers) {
      long held = consumer.equals(requester) ? 0 : consumer.spillable();
      if (held > most) {
        largest = consumer;
        most = held;
      }
    }
    long own = requester.spillable();
    return own > most && (own >= sizes.chunkBytes || largest == null) ? requester : largest;
  }

  /** A memory consumer: it holds part of the budget, and can be told to move that to disk. */
  abstract static class Spillable {
    /** How many bytes repeated calls of {@link #spill} would free. */
    abstract long spillable();

    /**
     * Frees some of what is spillable, on the caller's thread, while the background threads are
     * idle. It must not ask for memory to be reclaimed.
     */
    abstract void spill() throws IOException;

    /** Frees all memory and disk space. */
    abstract void discard();
  }
}
