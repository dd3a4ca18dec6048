package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.key.order.KeyOrder;
import io.github.xmlsort.internal.key.order.KeySequence;
import io.github.xmlsort.internal.record.Entry;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.FilteredEntries;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;

/**
 * The entries of a sorted list without those that repeat an earlier key, for {@code -u}; {@link
 * LastEntries} is its twin for {@code --keep last}. Each payload must have been given to {@link
 * #mark}; the mark is not shown.
 */
public final class UniqueEntries extends FilteredEntries {
  /** Is told of each record that could be dropped, in order, and whether it is. */
  public interface Observer {
    void see(Entries record, boolean dropped) throws IOException;
  }

  private final KeySequence keys;
  private final Diagnostics diagnostics;
  private final Observer observer;

  private UniqueEntries(
      Entries sorted, KeyOrder order, Diagnostics diagnostics, Observer observer) {
    super(sorted);
    this.keys = new KeySequence(order);
    this.diagnostics = diagnostics;
    this.observer = observer;
  }

  /** Returns the entries that the rule keeps. */
  public static Entries of(
      Entries sorted, CompiledRule rule, SortContext context, Observer observer) {
    return rule.rule().keep() == Rule.Keep.LAST
        ? new LastEntries(sorted, rule.order(), context, observer)
        : new UniqueEntries(sorted, rule.order(), context.diagnostics(), observer);
  }

  /** Appends the byte that carries {@link Entry#isDroppable} through a sort or a merge. */
  public static void mark(Bytes payload, boolean droppable) {
    payload.write(droppable ? 1 : 0);
  }

  static boolean isDroppable(Entries marked) {
    return marked.array()[marked.payloadOffset() + marked.payloadLength() - 1] != 0;
  }

  @Override
  public boolean next() throws IOException {
    while (source.next()) {
      boolean droppable = isDroppable(source);
      keys.next(array(), keyOffset(), keyLength());
      boolean repeat = keys.isRepeat(droppable);
      if (droppable) {
        observer.see(this, repeat);
      }
      if (!repeat) {
        return true;
      }
      diagnostics.markChanged();
    }
    return false;
  }

  @Override
  public int payloadLength() {
    return source.payloadLength() - 1;
  }
}
