package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.command.table.StatsJob.StatsOptions;
import io.github.xmlsort.internal.engine.SortContext;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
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
  private final StudentsT studentsT;
  private final List<String> names = new ArrayList<>(NAMES);
  private final List<Quantiles.Cut> cuts = new ArrayList<>();
  private final @Nullable FigureFormat format;
  private @Nullable Quantiles quantiles;
  private Sums sums = new Sums();
  private @Nullable BigDecimal min;
  private @Nullable BigDecimal max;

  Summary(StatsOptions options) {
    this.options = options;
    this.studentsT = new StudentsT(options.confidence());
    this.format = options.format();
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
    long n = sums.count();
    double mean = sums.mean();
    double deviation = sums.standardDeviation(options.population());
    double range = studentsT.factor(n) * (deviation / Math.sqrt((double) n));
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
   * Gives the critical value of Student's t-distribution for a two-sided confidence interval. It is
   * cached by sample size, since computing it is slow.
   */
  private static final class StudentsT {
    private final double confidence;

    /** Stays small: N records make fewer than the square root of 2N different group sizes. */
    private final Map<Long, Double> bySize = new HashMap<>();

    StudentsT(double confidence) {
      this.confidence = confidence;
    }

    /** Returns NaN for fewer than two values. */
    double factor(long size) throws IOException {
      if (size < 2) {
        return Double.NaN;
      }
      Double factor = bySize.get(size);
      if (factor == null) {
        factor = compute(size - 1);
        bySize.put(size, factor);
      }
      return factor;
    }

    private double compute(long freedom) throws IOException {
      try {
        return TDistribution.of((double) freedom).inverseSurvivalProbability((1 - confidence) / 2);
      } catch (NoClassDefFoundError e) {
        throw new IOException(
            "stats needs Commons Statistics; add org.apache.commons:commons-statistics-distribution"
                + " to the class path",
            e);
      }
    }
  }
}
