package io.github.xmlsort.internal.spark;

import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.RecordReader;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.split.ReaderState;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Reads splits to learn where they end, and in what state.
 *
 * @param start where to start; without a state, at the first cut from there whose kind has a lesson
 * @param trueSplits how many splits to read from a start that is known to be true, or 0 for one
 *     split from a guess
 * @param soFar what the splits before it are known to have found
 */
record ScanTask(
    int file, Boundary start, Map<Long, ReaderState> lessons, int trueSplits, Diagnostics soFar)
    implements Serializable {

  /** So much of the end of a split is searched for lessons. */
  private static final int LESSON_BYTES = 64 << 10;

  private static final int MOST_LESSONS = 64;

  /**
   * A wrong guess may take all the rest for one record, so it gives up this far beyond its cell.
   */
  private static final long LEAST_OVERRUN = 16 << 20;

  /**
   * @param guessedKind the kind of cut whose lesson was tried, if one was
   * @param failure the error that a true start has led to, after any scans
   */
  record Result(List<Scan> scans, @Nullable Long guessedKind, @Nullable XmlSortException failure)
      implements Serializable {}

  Result run(Environment environment, Text text, long stride) throws IOException {
    Grid grid = new Grid(text.length(), environment.splitSize());
    Boundary from = start;
    Long kind = null;
    if (trueSplits == 0 && start.state() == null) {
      long offset = start.offset();
      SplitPoints cuts =
          new SplitPoints(environment.store(), text, offset, grid.boundaryAfter(offset));
      do {
        if (!cuts.next()) {
          return new Result(List.of(), null, null);
        }
      } while (!lessons.containsKey(cuts.kind()));
      kind = cuts.kind();
      from = new Boundary(cuts.offset(), lessons.get(kind));
    }
    List<Scan> scans = new ArrayList<>();
    for (int i = 0; i < Math.max(1, trueSplits) && !from.equals(Boundary.END); i++) {
      Attempt attempt = new Attempt(environment, text, grid, from, stride);
      Scan scan =
          environment.run(text.name(), soFar, context -> attempt.read(this, context)).orElse(null);
      if (scan == null) {
        return new Result(scans, kind, trueSplits > 0 ? attempt.failure : null);
      }
      scans.add(scan);
      from = scan.end();
    }
    return new Result(scans, kind, null);
  }

  private static final class Attempt {
    private final Environment environment;
    private final Text text;
    private final Grid grid;
    private final Boundary start;
    private final long stride;
    private final Map<Long, ReaderState> lessons = new HashMap<>();
    private @Nullable XmlSortException failure;

    Attempt(Environment environment, Text text, Grid grid, Boundary start, long stride) {
      this.environment = environment;
      this.text = text;
      this.grid = grid;
      this.start = start;
      this.stride = stride;
    }

    /** A fault of the document is a result, so that Spark does not try again. */
    Optional<Scan> read(ScanTask task, SortContext context) throws IOException {
      long boundary = grid.boundaryAfter(start.offset());
      long overrun = Math.max(LEAST_OVERRUN, environment.splitSize());
      boolean isLimited = task.trueSplits == 0 && text.length() - boundary > overrun;
      long limit = isLimited ? boundary + overrun : Long.MAX_VALUE;
      Place place = grid.provisionalStart(text.name(), start.offset());
      try (SplitReader reader =
          new SplitReader(context, environment.store(), text, start, place, limit)) {
        SplitJob job = new SplitJob(environment.merges(), null);
        ListCounter lists = new ListCounter(context, job, stride, 31 * start.offset() + task.file);
        RecordReader records = reader.recordsFrom(start, context, job, lists);
        lists.markInherited();
        try {
          Boundary end = readToEdge(reader, records, boundary, limit);
          if (isLimited && end.equals(Boundary.END)) {
            return Optional.empty();
          }
          if (task.trueSplits == 0 && Objects.equals(start.state(), end.state())) {
            lessons.clear(); // they would tell the driver nothing new
          }
          Diagnostics found = context.diagnostics();
          return Optional.of(
              new Scan(
                  start,
                  end,
                  reader.place(),
                  lists.counts(),
                  lists.hasOnlyRecords(),
                  found,
                  lessons));
        } catch (XmlSortException e) {
          failure = environment.placed(e, place);
        } catch (OutOfMemoryError e) {
          failure = environment.placed(e, requireNonNullElse(records.openRecord(), reader.place()));
        }
        return Optional.empty();
      }
    }

    private Boundary readToEdge(SplitReader reader, RecordReader records, long boundary, long limit)
        throws IOException {
      long from = Math.max(start.offset() + 1, boundary - LESSON_BYTES);
      SplitPoints cuts =
          new SplitPoints(environment.store(), text, from, boundary < text.length() ? limit : 0);
      while (cuts.next()) {
        ReaderState state = reader.tryToStop(records, cuts);
        if (state == null) {
          continue;
        }
        boolean isEnd = cuts.offset() >= boundary;
        if (isEnd || lessons.size() < MOST_LESSONS || lessons.containsKey(cuts.kind())) {
          lessons.put(cuts.kind(), state);
        }
        if (isEnd) {
          return new Boundary(cuts.offset(), state);
        }
      }
      reader.readTo(records, Boundary.END);
      return Boundary.END;
    }
  }
}
