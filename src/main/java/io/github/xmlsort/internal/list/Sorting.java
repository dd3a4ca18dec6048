package io.github.xmlsort.internal.list;

import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Findings;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.report.Listener;
import java.io.IOException;

/** Puts a list in key order and, if the rule says so, drops the repeats. */
public final class Sorting implements Arranger {
  private static final long BYTES_PER_PROGRESS = 1 << 20;

  private final Run run;
  private final Findings findings;
  private final ExternalSorter sorter;
  private final KeySequence keys;
  private final boolean unique;
  private long listBytes;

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
  public void endList(Places places) throws IOException {
    keys.restart();
    long repeats = 0;
    long done = 0;
    long reported = 0;
    Entries sorted = sorter.sorted();
    while (sorted.next()) {
      if (unique && isRepeat(sorted)) {
        repeats++;
      } else {
        places.fill(
            sorted.array(), sorted.payloadOffset(), sorted.payloadLength() - (unique ? 1 : 0));
      }
      done += sorted.payloadLength();
      if (done - reported >= BYTES_PER_PROGRESS) {
        run.progress(Listener.Phase.WRITING, done, listBytes);
        reported = done;
      }
    }
    dropLastPlaces(places, repeats);
    sorter.clear();
    keys.restart();
    listBytes = 0;
  }

  private boolean isRepeat(Entries sorted) {
    keys.next(sorted.array(), sorted.keyOffset(), sorted.keyLength());
    return keys.isRepeat(sorted.array()[sorted.payloadOffset() + sorted.payloadLength() - 1] != 0);
  }

  private void dropLastPlaces(Places places, long count) throws IOException {
    for (long i = 0; i < count; i++) {
      places.drop();
      findings.markChanged();
    }
  }
}
