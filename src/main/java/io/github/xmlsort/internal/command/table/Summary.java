package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.command.table.StatsJob.StatsOptions;
import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.rule.Key;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.commons.statistics.distribution.TDistribution;
import org.jspecify.annotations.Nullable;

/**
 * Accumulates the values of one group, and writes its row of statistics: mean, standard deviation,
 * confidence interval, sums, range and any quantiles. It then starts afresh for the next group.
 */
final class Summary {
  private static final List<String> NAMES =
      List.of(
          "mean",
          "stddev",
          "pct_rsd",
          "conf_range",
          "conf_low",
          "conf_high",
          "conf_pct",
          "sum",
          "sum_squared",
          "min",
          "max",
          "n");

  private final StatsOptions options;
  private final List<String> names = new ArrayList<>(NAMES);
  private final List<Quantiles.Cut> cuts = new ArrayList<>();

  /**
   * A cache, since computing one is slow. It stays small: N records make fewer than the square root
   * of 2N different group sizes.
   */
  private final Map<Long, Double> studentsTBySize = new HashMap<>();

  private @Nullable Quantiles quantiles;
  private Sums sums = new Sums();
  private @Nullable BigDecimal min;
  private @Nullable BigDecimal max;

  Summary(StatsOptions options) {
    this.options = options;
    if (options.median()) {
      names.add("median");
      cuts.add(new Quantiles.Cut(1, 2));
    }
    for (int part = 1; part < options.parts(); part++) {
      names.add("q" + part);
      cuts.add(new Quantiles.Cut(part, options.parts()));
    }
  }

  List<String> names() {
    return names;
  }

  void add(BigDecimal value, SortContext context) throws IOException {
    sums.add(value);
    min = min == null ? value : min.min(value);
    max = max == null ? value : max.max(value);
    if (quantiles == null && !cuts.isEmpty()) {
      quantiles = new Quantiles(cuts, context);
    }
    if (quantiles != null) {
      quantiles.add(value);
    }
  }

  /** Writes the figures to the end of the row, and starts a new group. */
  void endRow(Table table) throws IOException {
    FigureFormat format = options.format();
    long n = sums.count();
    double mean = sums.mean();
    double deviation = sums.standardDeviation(options.population());
    double range = studentsT(n) * (deviation / Math.sqrt((double) n));
    double[] estimates = {
      mean, deviation, 100 * (deviation / mean), range, mean - range, mean + range
    };
    for (double estimate : estimates) {
      table.figure(estimate, format);
    }
    table.exact(BigDecimal.valueOf(options.confidence()), null); // a setting, not a result
    table.exact(sums.sum(), format);
    table.figure(sums.sumOfSquares(), format);
    table.exact(min, format);
    table.exact(max, format);
    table.count(n);
    BigDecimal[] atCuts = quantiles == null || n == 0 ? null : quantiles.take();
    for (int cut = 0; cut < cuts.size(); cut++) {
      table.exact(atCuts == null ? null : atCuts[cut], format);
    }
    table.endRow();
    sums = new Sums();
    min = null;
    max = null;
  }

  /**
   * Returns the critical value of Student's t-distribution for a two-sided confidence interval, or
   * NaN for fewer than two values.
   */
  private double studentsT(long size) throws IOException {
    if (size < 2) {
      return Double.NaN;
    }
    try {
      double tail = (1 - options.confidence()) / 2;
      return studentsTBySize.computeIfAbsent(
          size, n -> TDistribution.of((double) (n - 1)).inverseSurvivalProbability(tail));
    } catch (NoClassDefFoundError e) {
      throw new IOException(
          "stats needs Commons Statistics; add org.apache.commons:commons-statistics-distribution"
              + " to the class path",
          e);
    }
  }

  /**
   * Finds exact quantiles, such as the median, of a group of values. The values go through the
   * external sort, so a group may be larger than memory. The object is used again for each group.
   */
  private static final class Quantiles {
    /** The point that has {@code part} of {@code parts} equal shares of the values below it. */
    record Cut(int part, int parts) {}

    private static final int VALUES_PER_PROGRESS = 1 << 16;

    private final ProgressMeter progress;
    private final List<Cut> cuts;

    /** The indices of the cuts, from the lowest cut to the highest. */
    private final Integer[] rising;

    private final ExternalSorter sorter;

    /** Orders numbers exactly, even those that are the same as doubles. */
    private final KeyEncoder encoder =
        KeyOrder.of(List.of(Key.of(".").numeric()), false, false).newEncoder();

    private final Bytes[] text = {new Bytes()};
    private final Bytes key = new Bytes();
    private final Bytes payload = new Bytes();
    private long count;

    Quantiles(List<Cut> cuts, SortContext context) {
      this.progress = new ProgressMeter(context, Listener.Phase.WRITING, VALUES_PER_PROGRESS);
      this.cuts = cuts;
      this.sorter = context.workspace().newSorter(null);
      this.rising = new Integer[cuts.size()];
      Arrays.setAll(rising, i -> i);
      Arrays.sort(
          rising, Comparator.comparingDouble(i -> (double) cuts.get(i).part / cuts.get(i).parts));
    }

    void add(BigDecimal value) throws IOException {
      text[0].clear();
      text[0].write(value.toString());
      key.clear();
      encoder.encode(text, key);
      payload.clear();
      Payloads.writeNumber(value, payload);
      sorter.add(key, payload);
      count++;
    }

    /** Returns the value at each cut, and starts a new group. There must be one value at least. */
    BigDecimal[] take() throws IOException {
      BigDecimal[] results = new BigDecimal[cuts.size()];
      Entries sorted = sorter.sorted();
      long index = -1;
      BigDecimal previous = BigDecimal.ZERO;
      BigDecimal current = BigDecimal.ZERO;
      for (int i : rising) {
        Cut cut = cuts.get(i);
        long position = (count - 1) * cut.part;
        int beyond = (int) (position % cut.parts);
        long upper = position / cut.parts + (beyond == 0 ? 0 : 1);
        for (; index < upper && sorted.next(); index++) {
          previous = current;
          current = Objects.requireNonNull(Payloads.readNumber(Payloads.of(sorted)));
          progress.add(1, count);
        }
        results[i] = beyond == 0 ? current : Decimals.between(previous, current, beyond, cut.parts);
      }
      sorter.clear();
      progress.restart();
      count = 0;
      return results;
    }
  }
}
