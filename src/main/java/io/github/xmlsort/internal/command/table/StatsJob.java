package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The job of {@code xmlsort stats}, which summarises one number of each record. Without {@code
 * --by} it streams the values into one row. With {@code --by} it sorts them by their group's keys,
 * and writes a row for each group.
 */
public final class StatsJob extends TableJob {
  private static final int VALUES_PER_PROGRESS = 1 << 16;

  private final KeyOrder groupOrder;
  private final KeyEncoder groupKeys;

  /** Is null if the records are only counted. */
  private final @Nullable NumberReader values;

  private final Summary summary;
  private final Bytes key = new Bytes();
  private final Bytes payload = new Bytes();
  private @Nullable Grouping grouping;
  private long groupSize;

  /** Each record's number, and the text of its keys, by group. */
  private record Grouping(SortContext context, ExternalSorter sorter) {}

  /** The rule's keys are those of the groups, if any, and then the path of any value. */
  public StatsJob(Rule rule, @Nullable NumberKey value, StatsOptions options, TableStyle style) {
    super(CompiledRule.of(rule), style);
    List<Key> by = rule.keys().subList(0, rule.keys().size() - (value == null ? 0 : 1));
    this.groupOrder = KeyOrder.of(by, rule.ignoreCase(), rule.normalizeSpace());
    this.groupKeys = groupOrder.newEncoder();
    this.values = value == null ? null : new NumberReader(value, by.size());
    this.summary = new Summary(options);
  }

  @Override
  List<String> columns() {
    return columns(List.of(), groupOrder, values == null ? List.of("n") : summary.names());
  }

  @Override
  boolean notesUnusedValues() {
    return true;
  }

  @Override
  void add(Entry entry, SortContext context, Table table) throws IOException {
    BigDecimal value = values == null ? null : values.read(entry, context.diagnostics());
    if (groupOrder.keyCount() > 0) {
      addToGroup(entry, value, context);
    } else if (value != null) {
      summary.add(value, context);
    }
  }

  @Override
  void finish(Table table) throws IOException {
    if (groupOrder.keyCount() == 0) {
      summary.endRow(table);
    } else if (grouping != null) {
      writeGroups(grouping.sorter().sorted(), grouping.context(), table);
    }
  }

  private void addToGroup(Entry entry, @Nullable BigDecimal value, SortContext context)
      throws IOException {
    if (grouping == null) {
      grouping = new Grouping(context, context.workspace().newSorter(groupOrder.comparator()));
    }
    key.clear();
    groupKeys.encode(entry.values(), key);
    payload.clear();
    Payloads.writeNumber(value, payload);
    for (int i = 0; i < groupOrder.keyCount(); i++) {
      Bytes text = groupKeys.value(i, entry.values());
      Payloads.writeInt(text.length(), payload);
      payload.write(text);
    }
    grouping.sorter().add(key, payload);
  }

  private void writeGroups(Entries sorted, SortContext context, Table table) throws IOException {
    KeySequence keys = new KeySequence(groupOrder);
    long total = context.diagnostics().records();
    ProgressMeter progress =
        new ProgressMeter(context, Listener.Phase.WRITING, VALUES_PER_PROGRESS);
    context.progress(Listener.Phase.WRITING, 0, total);
    for (boolean first = true; sorted.next(); first = false) {
      ByteBuffer in = Payloads.of(sorted);
      BigDecimal value = Payloads.readNumber(in);
      if (keys.next(sorted.array(), sorted.keyOffset(), sorted.keyLength()) != 0) {
        if (!first) {
          endGroup(table);
        }
        writeKeys(in, table);
      }
      if (value != null) {
        summary.add(value, context);
      }
      groupSize++;
      progress.add(1, total);
    }
    endGroup(table);
  }

  private void endGroup(Table table) throws IOException {
    if (values == null) {
      table.count(groupSize);
      table.endRow();
    } else {
      summary.endRow(table);
    }
    groupSize = 0;
  }

  /** A group's keys are spelled as in its first record. */
  private void writeKeys(ByteBuffer in, Table table) {
    while (in.hasRemaining()) {
      key.clear();
      Payloads.transfer(in, in.getInt(), key);
      table.text(key);
    }
  }

  /**
   * Which figures are wanted, and how they are written.
   *
   * @param parts into how many parts quantiles cut the values; 1 for no quantiles
   * @param format null for the table's own default
   */
  public record StatsOptions(
      boolean median,
      int parts,
      double confidence,
      boolean population,
      @Nullable FigureFormat format) {}
}
