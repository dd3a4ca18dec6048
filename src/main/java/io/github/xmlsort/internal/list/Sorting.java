package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.report.Listener;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** Puts a list in key order and, if the rule says so, drops the repeats. */
public final class Sorting implements Arranger {
  private static final long BYTES_PER_PART = 128 << 10;

  private final Run run;
  private final Findings findings;
  private final ExternalSorter sorter;
  private final KeySequence keys;
  private final boolean unique;
  private long listBytes;

  // While a list is being ended
  private @Nullable Entries sorted;
  private boolean exhausted;
  private long doneBytes;
  private long repeats;

  public Sorting(Run run, CompiledRule rule) {
    this.run = run;
    this.findings = run.findings();
    this.sorter = run.workspace().newSorter(rule.order().comparator());
    this.keys = new KeySequence(rule.order());
    this.unique = rule.rule().unique();
  }

  @Override
  public void add(Entry entry, Places places) throws IOException {
    if (!findings.changed() && keys.next(entry.key()) < 0) {
      findings.markChanged();
    }
    if (unique) {
      entry.body().write(entry.isDroppable() ? 1 : 0); // travels as the payload's last byte
    }
    sorter.add(entry.key(), entry.body());
    listBytes += entry.body().length();
  }

  @Override
  public boolean endListInPart(Places places) throws IOException {
    if (sorted == null) {
      keys.restart();
      sorted = sorter.sorted();
    }
    Entries entries = sorted;
    long stop = doneBytes + BYTES_PER_PART;
    while (!exhausted && entries.next()) {
      settle(entries, places);
      if (doneBytes >= stop) {
        run.progress(Listener.Phase.WRITING, doneBytes, listBytes);
        return true;
      }
    }
    exhausted = true;
    return false;
  }

  @Override
  public void endList(Places places) throws IOException {
    boolean more = true;
    while (more) {
      more = endListInPart(places);
    }
    for (; repeats > 0; repeats--) {
      places.drop();
      findings.markChanged();
    }
    sorter.clear();
    keys.restart();
    sorted = null;
    exhausted = false;
    listBytes = 0;
    doneBytes = 0;
  }

  /** A repeat takes no place, so those that go are the last of the list. */
  private void settle(Entries entry, Places places) throws IOException {
    if (unique && isRepeat(entry)) {
      repeats++;
    } else {
      places.fill(entry.array(), entry.payloadOffset(), entry.payloadLength() - (unique ? 1 : 0));
    }
    doneBytes += entry.payloadLength();
  }

  private boolean isRepeat(Entries entry) {
    keys.next(entry.array(), entry.keyOffset(), entry.keyLength());
    return keys.isRepeat(entry.array()[entry.payloadOffset() + entry.payloadLength() - 1] != 0);
  }
}
