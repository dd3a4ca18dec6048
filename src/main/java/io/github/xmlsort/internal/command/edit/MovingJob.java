package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.command.edit.NewAttribute.TagCheck;
import io.github.xmlsort.internal.command.table.Decimals;
import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.command.table.NumberReader;
import io.github.xmlsort.internal.command.table.Sums;
import io.github.xmlsort.internal.command.table.UnusedValues;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Tape;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.List;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The job of {@code xmlsort moving}, which adds the moving mean, standard deviation and perhaps
 * median to each record. It runs with one rule, whose key is the path of the value.
 *
 * @param empty what stands for each figure until the window is full, {@linkplain
 *     NewAttribute#escaped escaped}; null to use the values there are
 * @param format null to write the median in full, and the others in the default format
 */
public record MovingJob(
    NumberKey value,
    int window,
    boolean median,
    @Nullable String empty,
    @Nullable FigureFormat format)
    implements EditJob {

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return new Moving(context.diagnostics(), rule);
  }

  @Override
  public List<NewAttribute> newAttributes() {
    NewAttribute mean = new NewAttribute("moving_mean");
    NewAttribute deviation = new NewAttribute("moving_stddev");
    return median
        ? List.of(mean, deviation, new NewAttribute("moving_median"))
        : List.of(mean, deviation);
  }

  /**
   * Computes the moving statistics of each list, over a window of its latest values. Only the
   * numbers in the window are kept; each record is written at once.
   */
  private final class Moving implements ListProcessor {
    private final Diagnostics diagnostics;
    private final NumberReader values = new NumberReader(value, 0);
    private final UnusedValues unused;
    private final List<NewAttribute> attributes = newAttributes();
    private final List<TagCheck> checks = attributes.stream().map(NewAttribute::newCheck).toList();
    private final ArrayDeque<BigDecimal> latest = new ArrayDeque<>();
    private final Bytes record = new Bytes();
    private Sums sums = new Sums();
    private MovingMedian runningMedian = new MovingMedian();

    Moving(Diagnostics diagnostics, CompiledRule rule) {
      this.diagnostics = diagnostics;
      this.unused = new UnusedValues(rule, diagnostics);
    }

    @Override
    public void see(Tape tape, int from, int to) {
      unused.see(tape, from, to);
      for (TagCheck check : checks) {
        check.see(tape, from);
      }
    }

    @Override
    public void add(Entry entry, Slots slots) throws IOException {
      for (TagCheck check : checks) {
        check.requireAbsent(entry, "start from a document without it");
      }
      unused.endRecord(entry);
      BigDecimal number = values.read(entry, diagnostics);
      Bytes body = entry.body();
      if (number == null) {
        slots.fill(body);
        return;
      }
      slideTo(number);
      int at = NewAttribute.insertionPoint(body, entry.elementStart());
      record.clear();
      record.write(body.array(), 0, at);
      writeFigure(0, text(sums.mean()));
      writeFigure(1, text(sums.standardDeviation(false)));
      if (median) {
        BigDecimal middle = runningMedian.value();
        writeFigure(2, format == null ? Decimals.text(middle) : text(middle.doubleValue()));
      }
      record.write(body.array(), at, body.length() - at);
      slots.fill(record);
      diagnostics.markChanged();
    }

    @Override
    public void endList(Slots slots) {
      latest.clear();
      sums = new Sums();
      runningMedian = new MovingMedian();
    }

    private void slideTo(BigDecimal number) {
      latest.addLast(number);
      sums.add(number);
      if (median) {
        runningMedian.add(number);
      }
      if (latest.size() > window) {
        BigDecimal oldest = latest.removeFirst();
        sums.remove(oldest);
        if (median) {
          runningMedian.remove(oldest);
        }
      }
    }

    private String text(double figure) {
      FigureFormat used = format == null ? FigureFormat.DEFAULT : format;
      return Double.isFinite(figure) ? used.format(figure) : UNDEFINED;
    }

    private void writeFigure(int attribute, String figure) {
      String text = empty != null && latest.size() < window ? empty : figure;
      attributes.get(attribute).write(text, record);
    }
  }

  /**
   * Keeps the median of a sliding window. The values are held as a lower and an upper half, each
   * sorted, so adding or removing one takes logarithmic time.
   */
  private static final class MovingMedian {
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
}
