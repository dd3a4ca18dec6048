package io.github.xmlsort.internal.command.table;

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
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;

/**
 * Finds exact quantiles, such as the median, of a group of values. The values go through the
 * external sort, so a group may be larger than memory. The object is used again for each group.
 */
final class Quantiles {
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
