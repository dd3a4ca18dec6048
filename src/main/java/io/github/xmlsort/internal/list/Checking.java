package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.layout.Slots;
import io.github.xmlsort.internal.order.KeySequence;
import io.github.xmlsort.internal.record.Entry;
import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.run.Run;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reports records that sorting would move or drop, holding nothing but the keys before them. */
final class Checking implements ListProcessor {
  private final Findings findings;
  private final KeySequence keys;
  private final ShownKeys shown;
  private final boolean unique;
  private final @Nullable ListProcessor next;

  /** A list inside a record is passed on to {@code next}, since that record's keys depend on it. */
  Checking(Run run, CompiledRule rule, @Nullable ListProcessor next) {
    this.findings = run.findings();
    this.keys = new KeySequence(rule.order());
    this.shown = new ShownKeys(rule.order());
    this.unique = rule.rule().unique();
    this.next = next;
  }

  @Override
  public void add(Entry entry, Slots slots) throws IOException {
    // A held record is judged late, and may yet be among the first that are misplaced.
    if (entry.isPlaced() ? findings.wantsMisplaced(entry.place()) : findings.wantsMisplaced()) {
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
    if (next != null) {
      next.endList(slots);
    }
  }

  private void check(Entry entry) {
    int sign = keys.next(entry.key());
    boolean repeat = unique && keys.isRepeat(entry.isDroppable());
    if (sign < 0) {
      findings.addMisplaced(entry.place(), shown.disorder(entry));
    } else if (repeat) {
      findings.addMisplaced(entry.place(), shown.of(entry) + " repeats an earlier record");
    }
    shown.remember(entry);
  }
}
