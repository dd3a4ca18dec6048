package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.run.Run;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Reports records that sorting would move or drop, holding nothing but the keys before them. */
final class Checking implements Arranger {
  private final Findings findings;
  private final KeySequence keys;
  private final ShownKeys shown;
  private final boolean unique;
  private final @Nullable Arranger next;

  /** A list inside a record is passed on to {@code next}, since that record's keys depend on it. */
  Checking(Run run, CompiledRule rule, @Nullable Arranger next) {
    this.findings = run.findings();
    this.keys = new KeySequence(rule.order());
    this.shown = new ShownKeys(rule.order());
    this.unique = rule.rule().unique();
    this.next = next;
  }

  @Override
  public void add(Entry entry, Places places) throws IOException {
    if (findings.wantsMisplaced()) {
      check(entry);
    }
    if (next == null) {
      places.drop();
    } else {
      next.add(entry, places);
    }
  }

  @Override
  public void endList(Places places) throws IOException {
    keys.restart();
    if (next != null) {
      next.endList(places);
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
