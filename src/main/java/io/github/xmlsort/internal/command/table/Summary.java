package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.engine.SortContext;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the values of one group after another, and writes the figures of each. */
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
}
