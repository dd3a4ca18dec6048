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
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    return new Moving(this, context.diagnostics(), rule);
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
  private static final class Moving implements ListProcessor {
    private final MovingJob job;
    private final Diagnostics diagnostics;
    private final NumberReader values;
    private final UnusedValues unused;
    private final List<TagCheck> checks = new ArrayList<>();
    private final ArrayDeque<BigDecimal> window = new ArrayDeque<>();
    private final Bytes record = new Bytes();
    private Sums sums = new Sums();
    private MovingMedian median = new MovingMedian();

    Moving(MovingJob job, Diagnostics diagnostics, CompiledRule rule) {
      this.job = job;
      this.diagnostics = diagnostics;
      this.values = new NumberReader(job.value(), 0);
      this.unused = new UnusedValues(rule, diagnostics);
      for (NewAttribute attribute : job.newAttributes()) {
        checks.add(new TagCheck(attribute));
      }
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
      BigDecimal value = values.read(entry, diagnostics);
      Bytes body = entry.body();
      if (value == null) {
        slots.fill(body);
        return;
      }
      slideTo(value);
      int at = NewAttribute.insertionPoint(body, entry.elementStart());
      record.clear();
      record.write(body.array(), 0, at);
      writeFigure(0, text(sums.mean()));
      writeFigure(1, text(sums.standardDeviation(false)));
      if (job.median()) {
        BigDecimal middle = median.value();
        writeFigure(2, job.format() == null ? Decimals.text(middle) : text(middle.doubleValue()));
      }
      record.write(body.array(), at, body.length() - at);
      slots.fill(record);
      diagnostics.markChanged();
    }

    @Override
    public void endList(Slots slots) {
      window.clear();
      sums = new Sums();
      median = new MovingMedian();
    }

    private void slideTo(BigDecimal value) {
      window.addLast(value);
      sums.add(value);
      if (job.median()) {
        median.add(value);
      }
      if (window.size() > job.window()) {
        BigDecimal oldest = window.removeFirst();
        sums.remove(oldest);
        if (job.median()) {
          median.remove(oldest);
        }
      }
    }

    private String text(double figure) {
      FigureFormat format = Objects.requireNonNullElse(job.format(), FigureFormat.DEFAULT);
      return Double.isFinite(figure) ? format.format(figure) : EditJob.UNDEFINED;
    }

    private void writeFigure(int attribute, String figure) {
      String empty = job.empty();
      String text = empty != null && window.size() < job.window() ? empty : figure;
      checks.get(attribute).attribute().write(text, record);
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
