package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.internal.record.ListBreak.Cause;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import org.jspecify.annotations.Nullable;

/** Words the note about a split list, with a cure only where that cannot change a meaning. */
final class SplitNotes {
  private static final String SPLIT = "split list";
  private static final String PAIRS = "list split by pairs";
  private static final String EFFECT = " starts a new list here, and no record moves between lists";

  private final Diagnostics diagnostics;
  private final Rule rule;

  SplitNotes(Diagnostics diagnostics, Rule rule) {
    this.diagnostics = diagnostics;
    this.rule = rule;
  }

  void noteSplit(Entry entry, ListBreak lastBreak) {
    if (!diagnostics.repeat(SPLIT)) {
      diagnostics.note(SPLIT, entry.place(), diagnostics.worded(splitText(lastBreak)));
    }
  }

  /**
   * Takes back the note about other splits, in every parent and file of the run: its cure would
   * apply to these pairs too.
   */
  void notePairs(Place place, String separator, @Nullable String opener) {
    diagnostics.withdraw(SPLIT);
    if (!diagnostics.repeat(PAIRS)) {
      String path = opener == null ? rule.record() : opener;
      Hint record =
          Hint.of(Term.RECORD_FLAG, " " + Quoting.forShell(path) + " ")
              .orElse("it as the record, with ");
      Hint text =
          Hint.of(
              "the element "
                  + Quoting.shown(separator)
                  + " takes turns with the records, and splits their list; to move each "
                  + Quoting.shown(path)
                  + " together with the elements after it, use ",
              record,
              Term.SIBLINGS_ATTACH);
      diagnostics.note(PAIRS, place, diagnostics.worded(text));
    }
  }

  private Hint splitText(ListBreak lastBreak) {
    boolean mayGather = rule.siblings() == Rule.Siblings.SPLIT;
    Hint gather = mayGather ? Hint.of("; ", Term.GATHER, " joins them") : Hint.NONE;
    if (lastBreak.cause() == Cause.CONTENT) {
      return Hint.of(lastBreak.content() + " between records" + EFFECT, gather);
    }
    return rule.comments() == Rule.Comments.SPLIT
        ? Hint.of(
            "a comment" + EFFECT + "; ", Term.COMMENTS_ATTACH, " moves comments with their records")
        : Hint.of("a heading comment" + EFFECT, gather);
  }
}
