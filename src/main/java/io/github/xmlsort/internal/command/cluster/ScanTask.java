package io.github.xmlsort.internal.command.cluster;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.cluster.Buckets.KeySample;
import io.github.xmlsort.internal.command.cluster.Split.SplitJob;
import io.github.xmlsort.internal.command.cluster.Text.Grid;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ListSink;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.RecordSink;
import io.github.xmlsort.internal.engine.RelativePlaces;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.split.PartReader;
import io.github.xmlsort.internal.split.PartReader.Boundary;
import io.github.xmlsort.internal.split.PartReader.ReaderState;
import io.github.xmlsort.internal.split.SplitPointFinder.SplitPoints;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Reads splits to learn where they end, in what state, and which lists reach beyond them. It keeps
 * no records. A task either continues a {@link Chain} from a verified boundary, or speculates.
 *
 * @param start where to start; without a state, at the first split point from there whose kind has
 *     a known state
 * @param statesByKind the true state last seen at each {@linkplain SplitPoints#kind kind} of split
 *     point
 * @param trueSplits how many splits to read from a start that is known to be true, or 0 for one
 *     split from a speculation
 * @param soFar what the splits before it are known to have found
 */
record ScanTask(
    int file,
    Boundary start,
    Map<Long, ReaderState> statesByKind,
    int trueSplits,
    Diagnostics soFar)
    implements Serializable {

  /** The states at the split points in this much of the end of a split go to the driver. */
  private static final int OBSERVED_BYTES = 64 << 10;

  private static final int MOST_OBSERVED = 64;

  /**
   * A wrong speculation may take all the rest for one record, so it gives up this far beyond its
   * cell.
   */
  private static final long LEAST_OVERRUN = 16 << 20;

  /**
   * @param speculatedKind the kind of split point whose known state was tried, if one was
   * @param failure the error that a true start has led to, after any scans
   */
  record Result(List<Scan> scans, @Nullable Long speculatedKind, @Nullable XmlSortException failure)
      implements Serializable {}

  Result run(Environment environment, Text text, long stride) throws IOException {
    Grid grid = new Grid(text.length(), environment.splitSize());
    Boundary from = start;
    Long kind = null;
    if (trueSplits == 0 && start.state() == null) {
      long offset = start.offset();
      SplitPoints points =
          new SplitPoints(
              text.in(environment.store()), text.length(), offset, grid.cellEnd(offset));
      do {
        if (!points.next()) {
          return new Result(List.of(), null, null);
        }
      } while (!statesByKind.containsKey(points.kind()));
      kind = points.kind();
      from = new Boundary(points.offset(), statesByKind.get(kind));
    }
    List<Scan> scans = new ArrayList<>();
    for (int i = 0; i < Math.max(1, trueSplits) && !from.equals(Boundary.END); i++) {
      Boundary next = from;
      Result one =
          environment.run(
              text.name(), soFar, context -> read(environment, text, next, stride, context));
      if (one.scans().isEmpty()) {
        return new Result(scans, kind, trueSplits > 0 ? one.failure() : null);
      }
      scans.addAll(one.scans());
      from = one.scans().get(0).end();
    }
    return new Result(scans, kind, null);
  }

  /**
   * Reads one split. A fault of the document is returned, not thrown, so that it is not retried.
   */
  private Result read(
      Environment environment, Text text, Boundary from, long stride, SortContext context)
      throws IOException {
    Grid grid = new Grid(text.length(), environment.splitSize());
    long cellEnd = grid.cellEnd(from.offset());
    long overrun = Math.max(LEAST_OVERRUN, environment.splitSize());
    boolean isLimited = trueSplits == 0 && text.length() - cellEnd > overrun;
    long limit = isLimited ? cellEnd + overrun : Long.MAX_VALUE;
    int cell = grid.cellOf(from.offset());
    Place place =
        cell == 0 ? new Place(text.name(), 1, 1) : RelativePlaces.start(text.name(), cell);
    PartReader.Source source = text.in(environment.store());
    long observedFrom = Math.max(from.offset() + 1, cellEnd - OBSERVED_BYTES);
    SplitPoints points =
        new SplitPoints(source, text.length(), observedFrom, cellEnd < text.length() ? limit : 0);
    try (PartReader reader = new PartReader(context, source, from, place, limit)) {
      SplitJob job = new SplitJob(environment.merges(), null);
      ListCounter lists = new ListCounter(context, job, stride, 31 * from.offset() + file);
      RecordReader records = reader.recordsFrom(from, context, job, lists);
      lists.markInherited();
      try {
        Map<Long, ReaderState> observed = new HashMap<>();
        Boundary end = readToBoundary(reader, records, points, cellEnd, observed);
        if (isLimited && end.equals(Boundary.END)) {
          return new Result(List.of(), null, null);
        }
        if (trueSplits == 0 && Objects.equals(from.state(), end.state())) {
          observed.clear(); // they would tell the driver nothing new
        }
        Diagnostics found = context.diagnostics();
        Scan scan =
            new Scan(
                from, end, reader.place(), lists.counts(), lists.hasOnlyRecords(), found, observed);
        return new Result(List.of(scan), null, null);
      } catch (XmlSortException | OutOfMemoryError e) {
        Place at =
            e instanceof XmlSortException
                ? place
                : requireNonNullElse(records.openRecord(), reader.place());
        return new Result(List.of(), null, environment.placed(e, at));
      }
    }
  }

  /**
   * Reads to the first split point beyond the cell where it can stop, and notes states on the way.
   */
  private static Boundary readToBoundary(
      PartReader reader,
      RecordReader records,
      SplitPoints points,
      long cellEnd,
      Map<Long, ReaderState> observed)
      throws IOException {
    while (points.next()) {
      ReaderState state = reader.tryToStop(records, points);
      if (state == null) {
        continue;
      }
      boolean isEnd = points.offset() >= cellEnd;
      if (isEnd || observed.size() < MOST_OBSERVED || observed.containsKey(points.kind())) {
        observed.put(points.kind(), state);
      }
      if (isEnd) {
        return new Boundary(points.offset(), state);
      }
    }
    reader.readTo(records, Boundary.END);
    return Boundary.END;
  }

  /**
   * The sink of a scan. It counts the records of the lists that reach beyond the split, and samples
   * their keys, from which the driver picks the splitters of the {@link Buckets}.
   */
  private static final class ListCounter implements RecordSink {
    /** A key may be as long as a record. Any byte string can be a splitter, so a prefix will do. */
    private static final int LONGEST_SAMPLE = 512;

    private final SortContext context;
    private final SplitJob job;
    private final long stride;
    private final List<Counted> lists = new ArrayList<>();
    private long opened;
    private long inherited;
    private long untilSample;
    private boolean hasOtherBytes;

    /**
     * It takes a sample every {@code stride} bytes of records, from a point that the seed picks.
     */
    ListCounter(SortContext context, SplitJob job, long stride, long seed) {
      this.context = context;
      this.job = job;
      this.stride = stride;
      this.untilSample = new SplittableRandom(seed).nextLong(stride);
    }

    /** Says that the lists so far were open before the split. */
    void markInherited() {
      inherited = opened;
    }

    boolean hasOnlyRecords() {
      return !hasOtherBytes && opened == 1 && inherited == 1 && !lists.get(0).ended;
    }

    List<Scan.ListCount> counts() {
      return lists.stream().map(Counted::count).toList();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      hasOtherBytes |= length > 0;
    }

    @Override
    public ListSink openList(int rule) {
      Counted list = new Counted(opened++, rule);
      lists.add(list);
      return list;
    }

    @Override
    public RecordSink insideRecord(ByteSink out) {
      return job.dispatcher(context, out, true); // keys are read after the lists inside are sorted
    }

    private final class Counted implements ListSink {
      private final long number;
      private final int rule;
      private final List<KeySample> samples = new ArrayList<>();
      private long records;
      private long bytes;
      private boolean ended;

      Counted(long number, int rule) {
        this.number = number;
        this.rule = rule;
      }

      Scan.ListCount count() {
        return new Scan.ListCount(
            number, rule, number < inherited, !ended, records, bytes, samples);
      }

      @Override
      public void addSlot(boolean startsList, byte[] space, int offset, int length) {}

      @Override
      public void see(Tape tape, int from, int to) {}

      @Override
      public void add(Entry entry) {
        bytes += entry.body().length();
        for (untilSample -= entry.body().length(); untilSample < 0; untilSample += stride) {
          Bytes key = entry.key();
          boolean mayShorten = context.rules().get(rule).order().comparator() == null;
          int length = mayShorten ? Math.min(key.length(), LONGEST_SAMPLE) : key.length();
          samples.add(new KeySample(Arrays.copyOf(key.array(), length), records));
        }
        records++;
      }

      @Override
      public void endList() {
        ended = true;
        // In a merge the list goes on in the next file. A second one is an error, found later.
        if (number >= inherited && !(job.merges() && number == 0)) {
          lists.remove(lists.lastIndexOf(this));
        }
      }
    }
  }

  /**
   * What a task has found by reading one split, possibly from a wrong speculation. Its places are
   * {@linkplain RelativePlaces relative}, except in the first split.
   *
   * @param lists those that reach beyond the split, in the order in which they were opened
   * @param hasOnlyRecords whether it has nothing but records of a list that is open at both ends
   * @param statesByKind the state at each kind of split point near its end
   */
  record Scan(
      Boundary start,
      Boundary end,
      Place endPlace,
      List<ListCount> lists,
      boolean hasOnlyRecords,
      Diagnostics found,
      Map<Long, ReaderState> statesByKind)
      implements Serializable {

    /**
     * The part of a list that is in the split.
     *
     * @param number how many lists the split opened before it
     * @param samples are numbered from the split's first record of the list
     */
    record ListCount(
        long number,
        int rule,
        boolean wasOpen,
        boolean staysOpen,
        long records,
        long bytes,
        List<KeySample> samples)
        implements Serializable {}
  }
}
