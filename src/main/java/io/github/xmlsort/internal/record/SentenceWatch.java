package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.key.order.KeySequence;
import io.github.xmlsort.report.Place;
import org.jspecify.annotations.Nullable;

/**
 * Notes when a path that ends in {@code *} reorders the elements of a parent that also holds text,
 * as in {@code <p>Do <i>not</i> <b>ever</b></p>}. Whoever wrote the {@code *} hardly meant those.
 */
final class SentenceWatch {
  private static final String NOTE = "moved among text";

  private final Diagnostics diagnostics;
  private final KeySequence keys;

  /** The first record in this parent that belongs before the one ahead of it. */
  private @Nullable Place moved;

  /** Text that comes only after a list, outside all records, is too late for --mixed keep. */
  private boolean textWasKnown;

  SentenceWatch(CompiledRule rule, Diagnostics diagnostics) {
    this.diagnostics = diagnostics;
    this.keys = new KeySequence(rule.order());
  }

  void add(Entry entry, boolean amongText) {
    if (moved == null && keys.next(entry.key()) < 0) {
      moved = entry.place();
      textWasKnown = amongText;
    }
  }

  void endList() {
    keys.restart();
  }

  void endParent(boolean holdsText) {
    if (moved != null && holdsText && !diagnostics.repeat(NOTE)) {
      Hint text =
          Hint.of(
              "* also matches elements that stand among text, and sorting those reorders the words"
                  + " of a sentence; ",
              textWasKnown
                  ? Hint.of(Term.MIXED_KEEP, " leaves them alone")
                  : "name the records in place of *");
      diagnostics.note(NOTE, moved, diagnostics.worded(text));
    }
    moved = null;
  }
}
