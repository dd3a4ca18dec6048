package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.command.number.Sums;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Words;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.report.Listener;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Finds quantiles of one group of values after another, through the external sort. */
final class Quantiles {
  /** The point that has {@code part} of {@code parts} equal shares of the values below it. */
  record Cut(int part, int parts) {}

  private static final int VALUES_PER_PROGRESS = 1 << 16;

  private final Run run;
  private final List<Cut> cuts;

  /** The indices of the cuts, from the lowest cut to the highest. */
  private final Integer[] rising;

  private final ExternalSorter sorter;
  private final Bytes key = new Bytes();
  private final Bytes noPayload = new Bytes();
  private long count;

  Quantiles(List<Cut> cuts, Run run) {
    this.run = run;
    this.cuts = cuts;
    this.sorter = run.workspace().newSorter(null);
    this.rising = new Integer[cuts.size()];
    Arrays.setAll(rising, i -> i);
    Arrays.sort(
        rising, Comparator.comparingDouble(i -> (double) cuts.get(i).part / cuts.get(i).parts));
    key.setLength(Long.BYTES);
  }

  void add(double value) throws IOException {
    long bits = Double.doubleToRawLongBits(value);
    // With the sign flipped, and all else too if it is negative, the bits rise with the value.
    Words.set(key.array(), 0, Long.reverseBytes(bits < 0 ? ~bits : bits ^ Long.MIN_VALUE));
    sorter.add(key, noPayload);
    count++;
  }

  /** Returns the value at each cut, and starts a new group. There must be one value at least. */
  double[] take() throws IOException {
    double[] results = new double[cuts.size()];
    Entries sorted = sorter.sorted();
    long index = -1;
    double previous = 0;
    double current = 0;
    for (int i : rising) {
      Cut cut = cuts.get(i);
      long position = (count - 1) * cut.part;
      int beyond = (int) (position % cut.parts);
      long upper = position / cut.parts + (beyond == 0 ? 0 : 1);
      for (; index < upper && sorted.next(); index++) {
        previous = current;
        current = valueOf(sorted);
        if (index > 0 && index % VALUES_PER_PROGRESS == 0) {
          run.progress(Listener.Phase.WRITING, index, count);
        }
      }
      results[i] = beyond == 0 ? current : between(previous, current, beyond, cut.parts);
    }
    sorter.clear();
    count = 0;
    return results;
  }

  private static double valueOf(Entries entry) {
    long bits = Long.reverseBytes(Words.get(entry.array(), entry.keyOffset()));
    return Double.longBitsToDouble(bits < 0 ? bits ^ Long.MIN_VALUE : ~bits);
  }

  /** Works in decimal, so that halfway between 0.1 and 0.2 is 0.15. */
  private static double between(double low, double high, int part, int parts) {
    BigDecimal lowShare = BigDecimal.valueOf(low).multiply(BigDecimal.valueOf(parts - part));
    BigDecimal highShare = BigDecimal.valueOf(high).multiply(BigDecimal.valueOf(part));
    return Sums.quotient(lowShare.add(highShare), BigDecimal.valueOf(parts));
  }
}
