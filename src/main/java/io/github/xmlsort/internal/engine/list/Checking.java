package io.github.xmlsort.internal.engine.list;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * The list processor for {@code -c}. It compares each key with the one before it, and reports the
 * records that sorting would move or drop. It holds no records, so it never spills.
 */
final class Checking implements ListProcessor {
  private final Diagnostics diagnostics;
  private final KeySequence keys;
  private final ShownKeys shown;
  private final boolean unique;
  private final @Nullable ListProcessor next;

  /** A list inside a record is passed on to {@code next}, since that record's keys depend on it. */
  Checking(SortContext context, CompiledRule rule, @Nullable ListProcessor next) {
    this.diagnostics = context.diagnostics();
    this.keys = new KeySequence(rule.order());
    this.shown = new ShownKeys(rule.order());
    this.unique = rule.rule().unique();
    this.next = next;
  }

  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    // A held record is judged late, and may yet be among the first that are misplaced.
    if (entry.isPlaced()
        ? diagnostics.wantsMisplaced(entry.place())
        : diagnostics.wantsMisplaced()) {
      check(entry);
    }
    if (next == null) {
      slots.drop();
    } else {
      next.add(entry, slots);
    }
  }

  @Override
  public void endList(Slots slots) throws IOException {
    keys.restart();
    shown.forget();
    if (next != null) {
      next.endList(slots);
    }
  }

  private void check(Entry entry) {
    int sign = keys.next(entry.key());
    boolean repeat = unique && entry.isDroppable() && keys.isRepeat(entry.identity());
    if (sign < 0) {
      diagnostics.addMisplaced(entry.place(), shown.disorder(entry));
    } else if (repeat) {
      diagnostics.markDropped();
      diagnostics.addMisplaced(entry.place(), shown.of(entry) + " repeats an earlier record");
    }
    shown.remember(entry);
  }
}
