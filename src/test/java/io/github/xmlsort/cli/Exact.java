package io.github.xmlsort.cli;

import static java.math.MathContext.DECIMAL128;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.List;

/** Statistics straight from their definitions, to hold the commands against. */
record Exact(List<BigDecimal> values) {
  BigDecimal sum() {
    return values.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  BigDecimal mean() {
    return sum().divide(BigDecimal.valueOf(values.size()), DECIMAL128);
  }

  BigDecimal deviation() {
    BigDecimal mean = mean();
    var squares = new Exact(values.stream().map(value -> value.subtract(mean).pow(2)).toList());
    return squares.sum().divide(BigDecimal.valueOf(values.size() - 1), DECIMAL128).sqrt(DECIMAL128);
  }

  BigDecimal quantile(double share) {
    List<BigDecimal> sorted = values.stream().sorted().toList();
    double position = share * (sorted.size() - 1);
    BigDecimal low = sorted.get((int) position);
    BigDecimal high = sorted.get((int) Math.ceil(position));
    return low.add(high.subtract(low).multiply(BigDecimal.valueOf(position % 1)));
  }

  /** Allows the nearest double and its neighbours, since roots and quantiles round twice. */
  static void assertClose(String actual, BigDecimal expected, String what) {
    double nearest = expected.doubleValue();
    assertThat(Double.parseDouble(actual))
        .as(what)
        .isBetween(Math.nextDown(nearest), Math.nextUp(nearest));
  }
}
