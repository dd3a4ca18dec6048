package io.github.xmlsort.internal.sort;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Counts the bytes in use, recycles pages, and decides who spills. Only the caller's thread uses
 * it.
 *
 * <p>Taking memory has two steps. First call {@link #reclaim} until it returns false; any holder
 * may spill meanwhile, the one that asks too. Then {@link #allocate}, which never refuses and never
 * disturbs a holder.
 */
final class Memory {
  static final byte[] NO_BYTES = {};

  private final Sizes sizes;
  private final Worker worker;
  private final Set<Spillable> holders = new LinkedHashSet<>();
  private final ArrayDeque<byte[]> freePages = new ArrayDeque<>();
  private long used;
  private long peak;

  Memory(Sizes sizes, Worker worker) {
    this.sizes = sizes;
    this.worker = worker;
  }

  void register(Spillable holder) {
    holders.add(holder);
  }

  void unregister(Spillable holder) {
    holders.remove(holder);
  }

  long available() {
    return sizes.shared - used;
  }

  /** What would be available if every holder spilled all it can. */
  long obtainable() {
    long total = available() + worker.bytesLeaving();
    for (Spillable holder : holders) {
      total += holder.spillable();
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
  boolean reclaim(long bytes, Spillable asker) throws IOException {
    if (bytes <= available()) {
      return false;
    }
    if (worker.finishOne()) {
      return true;
    }
    Spillable victim = chooseVictim(asker);
    if (victim == null) {
      return false;
    }
    victim.spill();
    return true;
  }

  /** Calls {@link #reclaim} to the end, for an asker whose need does not change if it spills. */
  void makeRoom(long bytes, Spillable asker) throws IOException {
    while (reclaim(bytes, asker)) {
      Interruption.check();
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
    for (Spillable holder : holders) {
      holder.discard();
    }
    holders.clear();
    freePages.clear();
  }

  private long usedAndPooled() {
    return used + (long) freePages.size() * sizes.page;
  }

  /**
   * The largest holder spills. The asker is spared while it has less than a chunk and anyone else
   * can give, or many small idle holders would leave it writing scraps for ever.
   */
  private @Nullable Spillable chooseVictim(Spillable asker) {
    Spillable largest = null;
    long most = 0;
    for (Spillable holder : holders) {
      long held = holder.equals(asker) ? 0 : holder.spillable();
      if (held > most) {
        largest = holder;
        most = held;
      }
    }
    long own = asker.spillable();
    return own > most && (own >= sizes.chunkBytes || largest == null) ? asker : largest;
  }
}
