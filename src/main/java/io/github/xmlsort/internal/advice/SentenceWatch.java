package io.github.xmlsort.internal.advice;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeySequence;
import io.github.xmlsort.report.Place;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Notes when a path that ends in {@code *} reorders the elements of a parent that also holds text,
 * as in {@code <p>Do <i>not</i> <b>ever</b></p>}. Whoever wrote the {@code *} hardly meant those.
 */
final class SentenceWatch {
  /** Its part of a {@link ListAdvisor.State}. The key has a character for each byte. */
  record State(@Nullable Place moved, boolean textWasKnown, @Nullable String lastKey)
      implements Serializable {
    static final State NONE = new State(null, false, null);
  }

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

  void add(ListAdvisor.Seen entry, boolean amongText) {
    if (moved == null && keys.next(entry.key()) < 0) {
      moved = entry.place();
      textWasKnown = amongText;
    }
  }

  void endList() {
    keys.restart();
  }

  State state() {
    if (moved != null) {
      return new State(moved, textWasKnown, null);
    }
    Bytes key = keys.latest();
    return key == null
        ? State.NONE
        : new State(null, false, new String(key.array(), 0, key.length(), ISO_8859_1));
  }

  void restore(State state) {
    moved = state.moved();
    textWasKnown = state.textWasKnown();
    keys.restart();
    if (state.lastKey() != null) {
      keys.next(state.lastKey().getBytes(ISO_8859_1), 0, state.lastKey().length());
    }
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
