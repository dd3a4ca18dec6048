package io.github.xmlsort.internal.command.table;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import org.apache.commons.statistics.distribution.TDistribution;

/** The factor of a two-sided confidence interval, by the size of the sample. */
final class StudentsT {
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
