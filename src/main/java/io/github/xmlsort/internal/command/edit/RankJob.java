package io.github.xmlsort.internal.command.edit;

import io.github.xmlsort.internal.command.edit.NewAttribute.TagCheck;
import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.command.table.NumberReader;
import io.github.xmlsort.internal.command.table.Payloads;
import io.github.xmlsort.internal.command.table.Sums;
import io.github.xmlsort.internal.command.table.UnusedValues;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.ListProcessor;
import io.github.xmlsort.internal.engine.list.Slots;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Listener;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The job of {@code xmlsort rank}, which sorts each list by a number and adds each record's rank or
 * percentile as an attribute. It runs with one rule, whose keys are the paths of the value and of
 * any weight.
 *
 * @param weight is set for {@link Mode#WEIGHTED} alone
 */
public record RankJob(
    NumberKey value,
    Mode mode,
    @Nullable NumberKey weight,
    NewAttribute attribute,
    FigureFormat format)
    implements EditJob {

  /** What is said of a record. Above and below are places in the sorted list. */
  public enum Mode {
    /** The share of the records that are at or below it. */
    PERCENTILE,
    /** One more than the number of records above it. */
    RANK,
    /** The share of all weight that the records at or below it have. */
    WEIGHTED
  }

  @Override
  public ListProcessor processor(SortContext context, CompiledRule rule) {
    return new Ranking(context, rule);
  }

  @Override
  public List<NewAttribute> newAttributes() {
    return List.of(attribute);
  }

  /**
   * Sorts each list and writes the ranks. A record's figure needs only the total weight of the list
   * and the weight of the records before it, so records that tie need not be held in memory,
   * however many there are.
   */
  private final class Ranking implements ListProcessor {
    /** The whole key of a record without a number. No number's key sorts after it. */
    private static final int UNRANKED = 1;

    /** What the key of any other record starts with. */
    private static final int RANKED = 0;

    private static final int RECORDS_PER_PROGRESS = 1 << 12;

    private final SortContext context;
    private final NumberReader values = new NumberReader(value, 0);
    private final @Nullable NumberReader weights;
    private final UnusedValues unused;
    private final TagCheck check = attribute.newCheck();
    private final ExternalSorter sorter;
    private final KeySequence keys = new KeySequence(value.order());
    private final ProgressMeter progress;
    private final Bytes key = new Bytes();
    private final Bytes record = new Bytes();
    private final Bytes written = new Bytes();
    private long records;

    /** The weight of the list. Without weights, each record has 1. */
    private BigDecimal total = BigDecimal.ZERO;

    Ranking(SortContext context, CompiledRule rule) {
      this.context = context;
      this.weights = weight == null ? null : new NumberReader(weight, 1);
      this.unused = new UnusedValues(rule, context.diagnostics());
      this.sorter = context.workspace().newSorter(null);
      this.progress = new ProgressMeter(context, Listener.Phase.WRITING, RECORDS_PER_PROGRESS);
    }

    @Override
    public void see(Tape tape, int from, int to) {
      unused.see(tape, from, to);
      check.see(tape, from);
    }

    @Override
    public void add(Entry entry, Slots slots) throws IOException {
      check.requireAbsent(entry, "choose another name with --name");
      unused.endRecord(entry);
      records++;
      key.clear();
      key.write(RANKED);
      if (!values.writeSortKey(entry, context.diagnostics(), key)) {
        key.array()[0] = UNRANKED;
        sorter.add(key, entry.body());
        return;
      }
      record.clear();
      BigDecimal ownWeight = BigDecimal.ONE;
      if (weights != null) {
        ownWeight =
            Objects.requireNonNullElse(weights.read(entry, context.diagnostics()), BigDecimal.ZERO);
        Payloads.writeNumber(ownWeight, record);
      }
      total = total.add(ownWeight);
      Payloads.writeInt(NewAttribute.insertionPoint(entry.body(), entry.elementStart()), record);
      record.write(entry.body());
      sorter.add(key, record);
      context.diagnostics().markChanged();
    }

    @Override
    public void endList(Slots slots) throws IOException {
      BigDecimal above = BigDecimal.ZERO;
      Entries sorted = sorter.sorted();
      while (sorted.next()) {
        if (sorted.array()[sorted.keyOffset()] == UNRANKED) {
          slots.fill(sorted.array(), sorted.payloadOffset(), sorted.payloadLength());
        } else {
          if (keys.next(sorted.array(), sorted.keyOffset(), sorted.keyLength()) != 0) {
            written.clear();
            attribute.write(figure(above), written);
          }
          above = above.add(fill(sorted, slots));
        }
        progress.add(1, records);
      }
      progress.restart();
      sorter.clear();
      keys.restart();
      records = 0;
      total = BigDecimal.ZERO;
    }

    private String figure(BigDecimal above) {
      if (mode == Mode.RANK) {
        return Long.toString(above.longValue() + 1);
      }
      double share = Sums.quotient(total.subtract(above), total);
      return Double.isFinite(share) ? format.format(share) : UNDEFINED;
    }

    /** Writes the record with the attribute, and returns its weight. */
    private BigDecimal fill(Entries sorted, Slots slots) throws IOException {
      ByteBuffer in = Payloads.of(sorted);
      BigDecimal ownWeight =
          weights == null ? BigDecimal.ONE : Objects.requireNonNull(Payloads.readNumber(in));
      int at = in.getInt();
      record.clear();
      Payloads.transfer(in, at, record);
      record.write(written);
      Payloads.transfer(in, in.remaining(), record);
      slots.fill(record);
      return ownWeight;
    }
  }
}
