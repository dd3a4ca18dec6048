package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.ProgressMeter;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.internal.sort.PartMerge;
import io.github.xmlsort.report.Listener;
import java.io.IOException;

/**
 * The list processor that sorts. It hands each entry to an {@link ExternalSorter}, and when the
 * list ends, fills the slots in key order. With {@code -u} it leaves the repeats out.
 */
public final class Sorting implements ListProcessor, UniqueEntries.Observer {
  private static final long BYTES_PER_PROGRESS = 128 << 10;

  private final SortContext context;
  private final Diagnostics diagnostics;
  private final Shortlist entries;
  private final long head;
  private final CompiledRule rule;
  private final KeySequence keys;
  private final boolean unique;
  private final ProgressMeter progress;
  private long listBytes;

  private long dropped;

  public Sorting(SortContext context, CompiledRule rule) {
    this.context = context;
    this.diagnostics = context.diagnostics();
    this.rule = rule;
    this.head = context.settings().head();
    this.entries = new Shortlist(context, rule, head);
    this.keys = new KeySequence(rule.order());
    this.unique = rule.rule().unique();
    this.progress = new ProgressMeter(context, Listener.Phase.WRITING, BYTES_PER_PROGRESS);
  }

  /** Returns how many records it has dropped, in all its lists. */
  public long dropped() {
    return dropped;
  }

  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    noteDisorder(entry.key().array(), 0, entry.key().length());
    entries.add(entry.key(), payloadOf(entry, unique));
    listBytes += entry.body().length();
  }

  @Override
  public void addPacked(EntryQueue recorded, Slots slots) throws IOException {
    noteDisorder(recorded.array(), recorded.keyOffset(), recorded.keyLength());
    entries.add(recorded);
    listBytes += recorded.payloadLength();
  }

  /** Returns the entry's body, with what else must go through the sort. */
  private static Bytes payloadOf(Entry entry, boolean unique) {
    if (unique) {
      UniqueEntries.mark(entry.body(), entry);
    }
    return entry.body();
  }

  @Override
  public void endList(Slots slots) throws IOException {
    keys.restart();
    ExternalSorter sorter = entries.sorter();
    Bytes space = sorter.isLong() && head == Settings.ALL ? slots.likelySpace() : null;
    PartMerge parts = space == null ? null : sorter.sortedInParts(unique ? null : space);
    if (space != null && parts != null && !unique) {
      fillInParts(slots, parts, space);
      return;
    }
    Entries sorted = new SortedBodies(parts == null ? sorter.sorted() : parts);
    Entries kept = unique ? UniqueEntries.of(sorted, rule, context, this) : sorted;
    slots.fillFrom(Shortlist.first(head, kept));
  }

  @Override
  public long mostSlots() {
    return head;
  }

  @Override
  public void see(Entries record, boolean isDropped) {
    if (isDropped) {
      dropped++;
    }
  }

  private void noteDisorder(byte[] key, int offset, int length) {
    if (!diagnostics.changed() && keys.next(key, offset, length) < 0) {
      diagnostics.markChanged();
    }
  }

  /** Where the white space is even, as it mostly is, a part is ready to be written as it comes. */
  private void fillInParts(Slots slots, PartMerge parts, Bytes space) throws IOException {
    while (parts.nextPart()) {
      if (!slots.fillRow(parts.joined(), parts.count(), space)) {
        while (parts.nextInPart()) {
          slots.fill(parts.array(), parts.payloadOffset(), parts.payloadLength());
        }
      }
      progress.add(parts.joined().length() - (long) parts.count() * space.length(), listBytes);
    }
    startOver();
  }

  private void startOver() {
    entries.clear();
    listBytes = 0;
    progress.restart();
  }

  record Payloads(boolean unique) implements PayloadMaker {
    @Override
    public Bytes payloadOf(Entry entry) {
      return Sorting.payloadOf(entry, unique);
    }
  }

  /** The records in order. After the last, the sorter is ready for the next list. */
  private final class SortedBodies extends FilteredEntries {
    SortedBodies(Entries sorted) {
      super(sorted);
    }

    @Override
    public boolean next() throws IOException {
      if (source.next()) {
        progress.add(source.payloadLength(), listBytes);
        return true;
      }
      startOver();
      return false;
    }
  }
}
