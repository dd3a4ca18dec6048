package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.command.number.FigureFormat;
import io.github.xmlsort.internal.command.number.Sums;
import io.github.xmlsort.internal.run.Run;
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
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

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

  void add(BigDecimal value, Run run) throws IOException {
    sums.add(value);
    double nearest = value.doubleValue();
    min = Math.min(min, nearest);
    max = Math.max(max, nearest);
    if (quantiles == null && !cuts.isEmpty()) {
      quantiles = new Quantiles(cuts, run);
    }
    if (quantiles != null) {
      quantiles.add(nearest);
    }
  }

  /** Writes the figures to the end of the row, and starts a new group. */
  void endRow(Table table) throws IOException {
    long n = sums.count();
    double mean = sums.mean();
    double deviation = sums.standardDeviation(options.population());
    double range = studentsT.factor(n) * (deviation / Math.sqrt((double) n));
    double[] figures = {
      mean,
      deviation,
      100 * (deviation / mean),
      range,
      mean - range,
      mean + range,
      options.confidence(),
      sums.sum(),
      sums.sumOfSquares(),
      min,
      max
    };
    for (double figure : figures) {
      table.figure(figure, format);
    }
    table.count(n);
    double[] atCuts = quantiles == null || n == 0 ? null : quantiles.take();
    for (int cut = 0; cut < cuts.size(); cut++) {
      table.figure(atCuts == null ? Double.NaN : atCuts[cut], format);
    }
    table.endRow();
    sums = new Sums();
    min = Double.POSITIVE_INFINITY;
    max = Double.NEGATIVE_INFINITY;
  }
}
