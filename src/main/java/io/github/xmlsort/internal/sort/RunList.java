package io.github.xmlsort.internal.sort;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Threads;
import io.github.xmlsort.internal.sort.Memory.Spillable;
import io.github.xmlsort.internal.sort.PartMerge.PartSizes;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The finished runs of one sorter. It decides when each is spilled to disk, and merges some early
 * if there are too many to merge at once within the budget.
 */
final class RunList {
  /** Runs cost a little heap each, so a tiny budget must not make millions of them. */
  private static final int MOST_RUNS = 2048;

  private final Workspace workspace;
  private final Spillable owner;
  private final @Nullable KeyComparator order;

  /** In the order of their entries' arrival. */
  private final List<SortedRun> runs = new ArrayList<>();

  /** Those in memory and not on their way out, oldest first. */
  private final ArrayDeque<SortedRun> resident = new ArrayDeque<>(0);

  private boolean spilled;

  RunList(Workspace workspace, Spillable owner, @Nullable KeyComparator order) {
    this.workspace = workspace;
    this.owner = owner;
    this.order = order;
  }

  boolean isEmpty() {
    return runs.isEmpty();
  }

  List<SortedRun> list() {
    return runs;
  }

  long residentBytes() {
    long bytes = 0;
    for (SortedRun run : resident) {
      bytes += run.chunk().bytes();
    }
    return bytes;
  }

  /** Takes a run and sorts it on this thread. */
  void add(SortedRun run) throws IOException {
    runs.add(run);
    resident.addLast(run);
    run.sortOnce(workspace.buffers, order);
  }

  /** Takes a run after which more will come, and gives the background threads what work it can. */
  void addFull(SortedRun run) throws IOException {
    if (!workspace.threaded || order != null) {
      add(run);
    } else if (spilled) {
      runs.add(run);
      workspace.worker.spill(run); // sorting leaves it in the processor's cache
    } else {
      runs.add(run);
      resident.addLast(run);
      workspace.worker.sort(run);
    }
    workspace.worker.collect();
    if (workspace.threaded && spilled) {
      spillAhead();
    }
  }

  /** Takes an entry for which there is no memory. */
  void addOnDisk(Bytes key, Bytes payload) throws IOException {
    SortedRun run = workspace.newRun();
    runs.add(run);
    run.writeOut(key, payload, workspace.buffers);
  }

  /** Spills the oldest run in memory, and returns false if there is none. */
  boolean spillOne() throws IOException {
    SortedRun run = resident.pollFirst();
    if (run == null) {
      return false;
    }
    spilled = true;
    run.writeOut(workspace.buffers);
    run.chunk().release();
    return true;
  }

  void limitCount() throws IOException {
    if (runs.size() >= MOST_RUNS) {
      workspace.worker.finishAll();
      while (runs.size() > MOST_RUNS / 2) {
        mergeNeighbours(mergeBudget(), Long.MAX_VALUE);
      }
    }
  }

  /** Merges runs until the rest can be read together, and makes room for that. */
  void prepareLastMerge() throws IOException {
    workspace.worker.finishAll();
    while (true) {
      long mergeBudget = mergeBudget();
      long cost = 0;
      long longestEntry = 0;
      for (SortedRun run : runs) {
        cost += cost(run, mergeBudget);
        longestEntry = Math.max(longestEntry, run.longestEntry());
      }
      if (cost > mergeBudget) {
        mergeNeighbours(mergeBudget, cost - mergeBudget);
      } else if (!workspace.memory.reclaim(cost + Math.min(longestEntry, mergeBudget), owner)) {
        return;
      }
    }
  }

  /**
   * Follows {@link #prepareLastMerge}, and makes room for the parts too. Returns null if the merge
   * is better done whole. A list that has stayed in memory is not spilled for the sake of parts.
   */
  @Nullable PartSizes prepareParts() throws IOException {
    Memory memory = workspace.memory;
    long buffers = spilled ? (long) runs.size() * workspace.sizes.page : 0;
    // A quarter is left to the code that reads the output, since nothing here can spill later.
    long free = spilled ? memory.obtainable() * 3 / 4 - buffers : memory.available() * 3 / 4;
    PartSizes sizes = PartSizes.of(runs, free, workspace.threads);
    if (sizes != null) {
      memory.makeRoom(buffers + sizes.memory() + (spilled ? free / 4 : 0), owner);
    }
    return sizes;
  }

  void clear() {
    workspace.worker.awaitIdle();
    while (!runs.isEmpty()) {
      runs.remove(runs.size() - 1).release();
    }
    resident.clear();
    spilled = false;
  }

  /**
   * Once the list has outgrown memory, spills old runs in the background, so that there is room for
   * the next chunks and the caller need not wait for the disk.
   */
  private void spillAhead() {
    long wanted = (workspace.sizes.sorters + 1L) * workspace.sizes.chunkBytes;
    while (!resident.isEmpty()
        && workspace.memory.available() + workspace.worker.bytesLeaving() < wanted) {
      workspace.worker.spill(resident.removeFirst());
    }
  }

  /**
   * The memory that a merge may use. It cannot spill its buffers, so it leaves half of the budget
   * to the code that reads its output.
   */
  private long mergeBudget() {
    return Math.max(workspace.memory.obtainable() / 2, 2L * workspace.sizes.page);
  }

  /**
   * The memory that a run takes in a merge, capped so that any two runs can be merged, however long
   * their keys.
   */
  private static long cost(SortedRun run, long mergeBudget) {
    return Math.min(run.mergeCost(), mergeBudget / 2);
  }

  /**
   * Merges the shortest pair of neighbours, and runs around them until their cost reaches the
   * budget or the excess is saved. Only neighbours can be merged, or ties would change places.
   */
  private void mergeNeighbours(long mergeBudget, long excess) throws IOException {
    while (spillOne()) {
      Threads.checkInterrupt();
    }
    int from = shortestPair();
    int to = from + 2;
    long cost = cost(runs.get(from), mergeBudget) + cost(runs.get(from + 1), mergeBudget);
    while (cost - workspace.sizes.page < excess && to - from < runs.size()) {
      boolean leftwards = to == runs.size() || (from > 0 && length(from - 1) < length(to));
      long more = cost(runs.get(leftwards ? from - 1 : to), mergeBudget);
      if (cost + more > mergeBudget) {
        break;
      }
      cost += more;
      if (leftwards) {
        from--;
      } else {
        to++;
      }
    }
    workspace.memory.makeRoom(cost, owner);
    mergeRange(from, to);
  }

  private int shortestPair() {
    int best = 0;
    for (int i = 1; i + 1 < runs.size(); i++) {
      if (length(i) + length(i + 1) < length(best) + length(best + 1)) {
        best = i;
      }
    }
    return best;
  }

  private long length(int index) {
    return runs.get(index).bytesOnDisk();
  }

  private void mergeRange(int from, int to) throws IOException {
    // Listed before it is written, so that clear() frees it after a failure.
    SortedRun merged = workspace.newRun();
    runs.add(to, merged);
    List<SortedRun> inputs = runs.subList(from, to);
    merged.writeOut(inputs, order, workspace.buffers);
    inputs.clear();
  }
}
