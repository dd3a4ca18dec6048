package io.github.xmlsort.internal.command.cluster;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Cluster.Shared;
import io.github.xmlsort.internal.command.cluster.ScanTask.Scan;
import io.github.xmlsort.internal.command.cluster.Text.Grid;
import io.github.xmlsort.internal.engine.RelativePlaces;
import io.github.xmlsort.internal.split.PartReader.Boundary;
import io.github.xmlsort.internal.split.PartReader.ReaderState;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The second stage, which finds the splits of one text. The chain holds the verified ones: each
 * starts at exactly the byte, and in exactly the state, where the one before it ends.
 *
 * <p>It grows in rounds of {@link ScanTask}s. One task reads on from the end of the chain, while
 * others read later cells from speculated states. Their scans are linked if the chain arrives at
 * their start, and dropped if not.
 */
final class Chain {
  /** A split that is known to be right, and its true place. */
  record Link(Scan scan, Place place) {}

  /**
   * Limits the scans that start where an unlinked scan has ended, since a wrong state could be
   * handed on from split to split for ever.
   */
  private static final int MOST_FOLLOW_UPS = 3;

  private static final int LONGEST_REACH = 64;
  private static final int MOST_KINDS = 256;

  private record Speculated(long kind, @Nullable ReaderState state) {}

  private final int file;
  private final Grid grid;

  private final UnaryOperator<Place> names;
  private final Diagnostics diagnostics;

  private final List<Link> links = new ArrayList<>();
  private final Map<Integer, Place> startOfCell = new HashMap<>();
  private Boundary end = Boundary.START;
  private Place endPlace;
  private @Nullable XmlSortException failure;

  // What is known beyond the end of the chain
  private final Map<Boundary, Scan> unlinked = new LinkedHashMap<>();
  private final Set<Boundary> followed = new HashSet<>();
  private final Map<Integer, Integer> followUpsOfCell = new HashMap<>();
  private final Map<Integer, Speculated> speculationOfCell = new HashMap<>();
  private final Map<Long, ReaderState> statesByKind = new HashMap<>();

  /**
   * How many splits the task at the end of the chain reads. It grows while speculations do not
   * help.
   */
  private int reach = 1;

  /** How many cells ahead are speculated. After the first time, that depends on success. */
  private long horizon = Long.MAX_VALUE;

  private boolean hasSpeculated;

  /** {@code names} gives a place the name that the user knows. */
  Chain(int file, Text text, long splitSize, Diagnostics atOpening, UnaryOperator<Place> names) {

    this.file = file;
    this.grid = new Grid(text.length(), splitSize);

    this.names = names;
    this.diagnostics = atOpening.withPlaces(this::resolve);
    this.endPlace = new Place(text.name(), 1, 1);
  }

  private boolean isDone() {
    return failure != null || end.equals(Boundary.END);
  }

  /** Returns the first error in the text, which comes straight after the last link. */
  @Nullable XmlSortException failure() {
    return failure;
  }

  List<Link> links() {
    return links;
  }

  Diagnostics diagnostics() {
    return diagnostics;
  }

  private List<ScanTask> nextRound() {
    Diagnostics soFar = diagnostics.fork();
    List<ScanTask> tasks = new ArrayList<>();
    tasks.add(new ScanTask(file, end, Map.of(), reach, soFar));
    if (!links.isEmpty()) {
      hasSpeculated = true;
      for (Boundary start : followUps()) {
        tasks.add(new ScanTask(file, start, Map.of(), 0, soFar));
      }
      for (long cellStart : cellsToSpeculate()) {
        tasks.add(new ScanTask(file, new Boundary(cellStart, null), statesByKind, 0, soFar));
      }
    }
    return tasks;
  }

  private void take(ScanTask task, ScanTask.Result result) {
    Long kind = result.speculatedKind();
    if (kind != null) {
      speculationOfCell.put(
          grid.cellOf(task.start().offset()), new Speculated(kind, statesByKind.get(kind)));
    }
    for (Scan scan : result.scans()) {
      unlinked.put(scan.start(), scan);
    }
    if (result.failure() != null) {
      failure = result.failure();
    }
  }

  /** Is called once all results of a round have been taken. */
  private void grow(int parallelism) {
    int before = links.size();
    for (Scan next = unlinked.remove(end); next != null; next = unlinked.remove(end)) {
      link(next);
    }
    unlinked.keySet().removeIf(start -> start.offset() <= end.offset());
    if (failure != null) {
      startOfCell.put(grid.cellOf(end.offset()), endPlace);
      failure = new XmlSortException(resolve(failure.place()), failure.reason());
    }
    int grown = links.size() - before;
    if (hasSpeculated) {
      reach = grown > reach ? 1 : Math.min(2 * reach, LONGEST_REACH);
      horizon = 2L * parallelism + 4L * grown;
    }
  }

  private void link(Scan scan) {
    startOfCell.put(grid.cellOf(end.offset()), endPlace);
    links.add(new Link(scan, endPlace));
    diagnostics.join(scan.found().withPlaces(this::resolve));
    if (statesByKind.size() > MOST_KINDS) {
      statesByKind.clear();
    }
    statesByKind.putAll(scan.statesByKind());
    end = scan.end();
    endPlace = resolve(scan.endPlace());
  }

  /** Returns the boundaries where a scan has ended and none has started. Most of them are true. */
  private List<Boundary> followUps() {
    List<Boundary> starts = new ArrayList<>();
    for (Scan scan : unlinked.values()) {
      Boundary next = scan.end();
      if (!next.equals(Boundary.END)
          && !unlinked.containsKey(next)
          && followed.add(next)
          && followUpsOfCell.merge(grid.cellOf(next.offset()), 1, Integer::sum)
              <= MOST_FOLLOW_UPS) {
        starts.add(next);
      }
    }
    return starts;
  }

  /**
   * Leaves out the cells whose speculation would be the same again, and those that are read anyway.
   */
  private List<Long> cellsToSpeculate() {
    List<Long> starts = new ArrayList<>();
    long cellStart = grid.cellEnd(end.offset());
    for (long ahead = 1; cellStart < grid.length() && ahead - reach < horizon; ahead++) {
      Speculated last = speculationOfCell.get(grid.cellOf(cellStart));
      if (ahead >= reach
          && (last == null || !Objects.equals(last.state(), statesByKind.get(last.kind())))) {
        starts.add(cellStart);
      }
      cellStart = grid.cellEnd(cellStart);
    }
    return starts;
  }

  private Place resolve(Place place) {
    Place start = startOfCell.get(RelativePlaces.partOf(place));
    return names.apply(start == null ? place : RelativePlaces.resolve(place, start));
  }

  /** Scans in rounds, and returns the chains up to the first that has met an error, or else all. */
  static List<Chain> growAll(
      Cluster cluster,
      Shared<Environment> environment,
      Shared<List<Text>> texts,
      List<Chain> chains,
      long stride)
      throws IOException {
    while (true) {
      List<Chain> wanted = upToFirstFailure(chains);
      List<Chain> growing = wanted.stream().filter(chain -> !chain.isDone()).toList();
      if (growing.isEmpty()) {
        return wanted;
      }
      List<ScanTask> tasks = growing.stream().flatMap(chain -> chain.nextRound().stream()).toList();
      List<ScanTask.Result> results =
          cluster.map("scanning", tasks, new RunScan(environment, texts, stride));
      for (int i = 0; i < tasks.size(); i++) {
        chains.get(tasks.get(i).file()).take(tasks.get(i), results.get(i));
      }
      growing.forEach(chain -> chain.grow(cluster.parallelism()));
    }
  }

  private static List<Chain> upToFirstFailure(List<Chain> chains) {
    for (int i = 0; i < chains.size(); i++) {
      if (chains.get(i).failure() != null) {
        return chains.subList(0, i + 1);
      }
    }
    return chains;
  }

  private record RunScan(Shared<Environment> environment, Shared<List<Text>> texts, long stride)
      implements Cluster.Task<ScanTask, ScanTask.Result> {
    @Override
    public ScanTask.Result run(ScanTask task) throws IOException {
      return task.run(environment.get(), texts.get().get(task.file()), stride);
    }
  }
}
