package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.command.table.Decimals;
import java.math.BigDecimal;
import java.util.TreeMap;

/** The median of values that come and go, each in logarithmic time. */
final class MovingMedian {
  /** Sorted values, with how often each is there. */
  private static final class Half {
    final TreeMap<BigDecimal, Integer> counts = new TreeMap<>();
    int size;

    void add(BigDecimal value) {
      counts.merge(value, 1, Integer::sum);
      size++;
    }

    BigDecimal remove(BigDecimal value) {
      counts.computeIfPresent(value, (key, count) -> count == 1 ? null : count - 1);
      size--;
      return value;
    }
  }

  /** Has as many values as the upper half, or one more. */
  private final Half lower = new Half();

  private final Half upper = new Half();

  void add(BigDecimal value) {
    halfFor(value).add(value);
    balance();
  }

  /** Takes out a value that was added. */
  void remove(BigDecimal value) {
    halfFor(value).remove(value);
    balance();
  }

  /** There must be one value at least. */
  BigDecimal value() {
    BigDecimal middle = lower.counts.lastKey();
    return lower.size > upper.size
        ? middle
        : Decimals.between(middle, upper.counts.firstKey(), 1, 2);
  }

  private Half halfFor(BigDecimal value) {
    return lower.size == 0 || value.compareTo(lower.counts.lastKey()) <= 0 ? lower : upper;
  }

  private void balance() {
    if (lower.size > upper.size + 1) {
      upper.add(lower.remove(lower.counts.lastKey()));
    } else if (upper.size > lower.size) {
      lower.add(upper.remove(upper.counts.firstKey()));
    }
  }
}
