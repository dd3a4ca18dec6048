package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.key.order.KeySequence;
import io.github.xmlsort.internal.layout.Slots;
import io.github.xmlsort.internal.record.Entry;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.report.Listener;
import java.io.IOException;

/** Puts a list in key order and, if the rule says so, drops the repeats. */
public final class Sorting implements ListProcessor, UniqueEntries.Observer {
  private static final long BYTES_PER_PROGRESS = 128 << 10;

  private final SortContext context;
  private final Diagnostics diagnostics;
  private final ExternalSorter sorter;
  private final CompiledRule rule;
  private final KeySequence keys;
  private final boolean unique;
  private long listBytes;
  private long dropped;

  public Sorting(SortContext context, CompiledRule rule) {
    this.context = context;
    this.diagnostics = context.diagnostics();
    this.rule = rule;
    this.sorter = context.workspace().newSorter(rule.order().comparator());
    this.keys = new KeySequence(rule.order());
    this.unique = rule.rule().unique();
  }

  /** Returns how many records it has dropped, in all its lists. */
  public long dropped() {
    return dropped;
  }

  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    if (!diagnostics.changed() && keys.next(entry.key()) < 0) {
      diagnostics.markChanged();
    }
    if (unique) {
      UniqueEntries.mark(entry.body(), entry.isDroppable());
    }
    sorter.add(entry.key(), entry.body());
    listBytes += entry.body().length();
  }

  @Override
  public void endList(Slots slots) throws IOException {
    keys.restart();
    Entries sorted = new SortedBodies(sorter.sorted());
    slots.fillFrom(unique ? UniqueEntries.of(sorted, rule, context, this) : sorted);
  }

  @Override
  public void see(Entries record, boolean isDropped) {
    if (isDropped) {
      dropped++;
    }
  }

  /** The records in order. After the last, the sorter is ready for the next list. */
  private final class SortedBodies extends FilteredEntries {
    private long doneBytes;
    private long reportedBytes;

    SortedBodies(Entries sorted) {
      super(sorted);
    }

    @Override
    public boolean next() throws IOException {
      if (source.next()) {
        countProgress();
        return true;
      }
      sorter.clear();
      listBytes = 0;
      return false;
    }

    private void countProgress() throws IOException {
      doneBytes += source.payloadLength();
      if (doneBytes - reportedBytes >= BYTES_PER_PROGRESS) {
        reportedBytes = doneBytes;
        context.progress(Listener.Phase.WRITING, doneBytes, listBytes);
      }
    }
  }
}
