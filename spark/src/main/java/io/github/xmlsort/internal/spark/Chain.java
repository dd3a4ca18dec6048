package io.github.xmlsort.internal.spark;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.split.ReaderState;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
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
 * The splits of one text that are known to be right: each starts at the very byte, and in the very
 * state, where the one before it ends. The chain grows in rounds. One task reads on from its end,
 * and others guess at splits further on. A wrong guess costs time, never a result.
 */
final class Chain {
  /** A split that is known to be right, and its true place. */
  record Link(Scan scan, Place place) {}

  /** A wrong state could be handed on from split to split for ever. */
  private static final int MOST_FOLLOW_UPS = 3;

  private static final int LONGEST_REACH = 64;
  private static final int MOST_KINDS = 256;

  private record Guess(long kind, @Nullable ReaderState state) {}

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
  private final Map<Integer, Guess> guessOfCell = new HashMap<>();
  private final Map<Long, ReaderState> lessons = new HashMap<>();

  /** How many splits the task at the end of the chain reads. It grows while guesses do not help. */
  private int reach = 1;

  /** How many cells ahead are guessed at. After the first time, that depends on success. */
  private long horizon = Long.MAX_VALUE;

  private boolean hasGuessed;

  /** {@code names} gives a place the name that the user knows. */
  Chain(int file, Text text, long splitSize, Diagnostics atOpening, UnaryOperator<Place> names) {

    this.file = file;
    this.grid = new Grid(text.length(), splitSize);

    this.names = names;
    this.diagnostics = restore(atOpening);
    this.endPlace = new Place(text.name(), 1, 1);
  }

  boolean isDone() {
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

  List<ScanTask> nextRound() {
    Diagnostics soFar = diagnostics.fork();
    List<ScanTask> tasks = new ArrayList<>();
    tasks.add(new ScanTask(file, end, Map.of(), reach, soFar));
    if (!links.isEmpty()) {
      hasGuessed = true;
      for (Boundary start : followUps()) {
        tasks.add(new ScanTask(file, start, Map.of(), 0, soFar));
      }
      for (long boundary : boundariesToGuess()) {
        tasks.add(new ScanTask(file, new Boundary(boundary, null), lessons, 0, soFar));
      }
    }
    return tasks;
  }

  void take(ScanTask task, ScanTask.Result result) {
    Long kind = result.guessedKind();
    if (kind != null) {
      guessOfCell.put(grid.cellOf(task.start().offset()), new Guess(kind, lessons.get(kind)));
    }
    for (Scan scan : result.scans()) {
      unlinked.put(scan.start(), scan);
    }
    if (result.failure() != null) {
      failure = result.failure();
    }
  }

  /** Is called once all results of a round have been taken. {@code slots} is the cluster's size. */
  void grow(int slots) {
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
    if (hasGuessed) {
      reach = grown > reach ? 1 : Math.min(2 * reach, LONGEST_REACH);
      horizon = 2L * slots + 4L * grown;
    }
  }

  private void link(Scan scan) {
    startOfCell.put(grid.cellOf(end.offset()), endPlace);
    links.add(new Link(scan, endPlace));
    diagnostics.join(restore(scan.found()));
    if (lessons.size() > MOST_KINDS) {
      lessons.clear();
    }
    lessons.putAll(scan.lessons());
    end = scan.end();
    endPlace = resolve(scan.endPlace());
  }

  /** Returns where scans have ended and none has started. Most of those are true edges. */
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

  /** Leaves out the cells whose guess would be the same again, and those that are read anyway. */
  private List<Long> boundariesToGuess() {
    List<Long> boundaries = new ArrayList<>();
    long boundary = grid.boundaryAfter(end.offset());
    for (long ahead = 1; boundary < grid.length() && ahead - reach < horizon; ahead++) {
      Guess last = guessOfCell.get(grid.cellOf(boundary));
      if (ahead >= reach
          && (last == null || !Objects.equals(last.state(), lessons.get(last.kind())))) {
        boundaries.add(boundary);
      }
      boundary = grid.boundaryAfter(boundary);
    }
    return boundaries;
  }

  private Diagnostics restore(Diagnostics found) {
    return found.withPlaces(this::resolve);
  }

  private Place resolve(Place provisional) {
    return names.apply(Grid.resolve(provisional, startOfCell));
  }
}
