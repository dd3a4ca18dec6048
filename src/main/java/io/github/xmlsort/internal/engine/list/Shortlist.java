package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.EntryQueue;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The entries of one list on their way into an {@link ExternalSorter}. For {@code --head} it holds
 * only those that may still be among the first: now and then it sorts what it has and forgets the
 * rest, and from then on it turns away any key that comes after the last one kept.
 */
public final class Shortlist {
  /** However few records are wanted, so many more may gather before they are sorted. */
  private static final int BATCH = 1024;

  private final SortContext context;
  private final CompiledRule rule;
  private final long head;
  private final boolean keepsLast;
  private ExternalSorter sorter;

  /** The key of the last entry that is wanted, once there are enough. */
  private @Nullable KeySequence cutoff;

  private long count;
  private long bytes;
  private long keptCount;

  /** If the rule drops repeats, each payload must have its {@link UniqueEntries#mark}. */
  public Shortlist(SortContext context, CompiledRule rule, long head) {
    this.context = context;
    this.rule = rule;
    this.head = head;
    this.keepsLast = rule.rule().unique() && rule.rule().keep() == Rule.Keep.LAST;
    this.sorter = context.workspace().newSorter(rule.order().comparator());
  }

  /** Returns the first so many entries. The rest is still read, so that its source can finish. */
  public static Entries first(long head, Entries sorted) {
    return head == Settings.ALL ? sorted : new Head(sorted, head);
  }

  public void add(Bytes key, Bytes payload) throws IOException {
    if (head == Settings.ALL || admits(key.array(), 0, key.length(), payload.length())) {
      sorter.add(key, payload);
    }
  }

  public void add(EntryQueue entry) throws IOException {
    if (head == Settings.ALL
        || admits(entry.array(), entry.keyOffset(), entry.keyLength(), entry.payloadLength())) {
      sorter.add(entry);
    }
  }

  /** Returns what holds the entries now. There may be more than are wanted. */
  public ExternalSorter sorter() {
    return sorter;
  }

  void clear() {
    sorter.clear();
    cutoff = null;
    count = 0;
    bytes = 0;
    keptCount = 0;
  }

  private boolean admits(byte[] key, int offset, int length, int payloadLength) throws IOException {
    if (count >= head) {
      context.diagnostics().markChanged();
      if (isCrowded()) {
        prune();
      }
    }
    int sign = cutoff == null ? -1 : cutoff.compareToPrevious(key, offset, length);
    if (sign > 0 || (sign == 0 && !keepsLast)) {
      return false;
    }
    count++;
    bytes += (long) length + payloadLength;
    return true;
  }

  /** It prunes early if that may save a spill, but not once a spill is certain. */
  private boolean isCrowded() {
    long wanted = Math.max(head, keptCount);
    long memory = context.settings().memory();
    boolean isTight = bytes > memory / 8 && bytes < memory;
    return count - wanted > (isTight ? wanted / 4 : wanted + BATCH);
  }

  private void prune() throws IOException {
    try (ExternalSorter full = sorter) {
      sorter = context.workspace().newSorter(rule.order().comparator());
      clear();
      Entries all = full.sorted();
      keepFirst(rule.rule().unique() ? UniqueEntries.of(all, rule, context, (e, d) -> {}) : all);
      keptCount = count;
    }
  }

  /**
   * With {@code --keep last}, a later repeat takes a record behind the others with its key. So
   * those that tie with the cutoff stay too, until there are enough that nothing can replace.
   */
  private void keepFirst(Entries sorted) throws IOException {
    KeySequence keys = new KeySequence(rule.order());
    Bytes key = new Bytes();
    Bytes payload = new Bytes();
    long settled = 0;
    while (sorted.next()) {
      byte[] array = sorted.array();
      if (count < head) {
        keys.next(array, sorted.keyOffset(), sorted.keyLength());
      } else if (settled >= head
          || keys.compareToPrevious(array, sorted.keyOffset(), sorted.keyLength()) > 0) {
        continue;
      }
      int length = sorted instanceof Marked m ? m.markedLength() : sorted.payloadLength();
      key.clear();
      key.write(array, sorted.keyOffset(), sorted.keyLength());
      payload.clear();
      payload.write(array, sorted.payloadOffset(), length);
      if (!keepsLast || UniqueEntries.identityBefore(payload.array(), length) == null) {
        settled++;
      }
      sorter.add(key, payload);
      count++;
      bytes += (long) key.length() + length;
    }
    cutoff = count < head ? null : keys;
  }

  private static final class Head extends FilteredEntries {
    private long left;

    Head(Entries sorted, long head) {
      super(sorted);
      left = head;
    }

    @Override
    public boolean next() throws IOException {
      while (source.next()) {
        if (left-- > 0) {
          return true;
        }
      }
      return false;
    }
  }
}
