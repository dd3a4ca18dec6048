package io.github.xmlsort.internal.command.table;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Entry;
import io.github.xmlsort.internal.engine.MatchCounter;
import io.github.xmlsort.internal.engine.list.RecordWatcher;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.xml.Tape;
import java.util.LinkedHashMap;
import java.util.Map;

/**
 * Gives a note when a path matches several times in one record, as {@code price} does in a record
 * with two prices. Only one match is used, so the statistics might otherwise miss values in
 * silence.
 */
public final class UnusedValues implements RecordWatcher {
  private final Diagnostics diagnostics;

  /** By the note that each path gets, so that a path given twice is counted once. */
  private final Map<String, MatchCounter> counters = new LinkedHashMap<>();

  public UnusedValues(CompiledRule rule, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    for (KeyPath path : rule.order().paths()) {
      String note =
          Quoting.shown(path.text())
              + " has several matches in this record, and only the first of the shallowest is"
              + " used; choose one with a path such as ./v[2], or name the repeated element with -r";
      counters.put(note, new MatchCounter(path));
    }
  }

  @Override
  public void see(Tape tape, int from, int to) {
    for (MatchCounter counter : counters.values()) {
      counter.read(tape, from, to);
    }
  }

  @Override
  public void endRecord(Entry entry) {
    for (Map.Entry<String, MatchCounter> counter : counters.entrySet()) {
      String note = counter.getKey();
      if (counter.getValue().endRecord() > 1 && !diagnostics.repeat(note)) {
        diagnostics.note(note, entry.place(), note);
      }
    }
  }
}
