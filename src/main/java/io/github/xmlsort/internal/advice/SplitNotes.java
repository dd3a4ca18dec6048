package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.advice.ListAdvisor.Cause;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Words the notes about lists that are split. A note names a cure such as {@code --gather} only
 * where that cannot change what the document means.
 */
final class SplitNotes {
  private static final String SPLIT = "split list";
  private static final String PAIRS = "list split by pairs";
  private static final String SHARED =
      "another record follows this one directly, so it moves alone; if the two share the elements"
          + " after them, as terms may share a definition, sorting parts this one from those";
  private static final String EFFECT = " starts a new list here, and no record moves between lists";

  private final Supplier<DocumentHead> head;
  private final Diagnostics diagnostics;
  private final Rule rule;
  private @Nullable Format format;
  private boolean formatLookedUp;

  SplitNotes(Rule rule, Diagnostics diagnostics, Supplier<DocumentHead> head) {
    this.head = head;
    this.diagnostics = diagnostics;
    this.rule = rule;
  }

  void noteSplit(ListAdvisor.Seen entry, ListBreak lastBreak) {
    if (!formatLookedUp) {
      lookUpFormat(entry.place());
    }
    String cause = format == null ? SPLIT : format.name();
    if (!diagnostics.repeat(cause)) {
      Hint cure = format == null ? cure(lastBreak) : advice(format);
      diagnostics.note(
          cause, entry.place(), diagnostics.worded(Hint.of(subject(lastBreak), EFFECT, cure)));
    }
  }

  /**
   * Takes back the note about other splits, in every parent and file of the run: its cure would
   * apply to these pairs too.
   */
  void notePairs(Place place, String separator, @Nullable String opener) {
    if (!formatLookedUp) {
      lookUpFormat(place);
    }
    if (format != null) {
      return; // its own note names no option
    }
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

  /** The first {@code dt} of {@code dt dt dd} takes nothing along, and so loses its {@code dd}. */
  void noteSharedSiblings(Place record) {
    if (!diagnostics.repeat(SHARED)) {
      diagnostics.note(SHARED, record, SHARED);
    }
  }

  private void lookUpFormat(Place place) {
    formatLookedUp = true;
    format = Format.of(head.get(), place.file());
  }

  private String subject(ListBreak lastBreak) {
    if (lastBreak.cause() == Cause.CONTENT) {
      return lastBreak.content() + " between records";
    }
    return rule.comments() == Rule.Comments.SPLIT ? "a comment" : "a heading comment";
  }

  private Hint cure(ListBreak lastBreak) {
    if (lastBreak.cause() != Cause.CONTENT && rule.comments() == Rule.Comments.SPLIT) {
      return Hint.of("; ", Term.COMMENTS_ATTACH, " moves comments with their records");
    }
    boolean mayGather = rule.siblings() == Rule.Siblings.SPLIT;
    return mayGather ? Hint.of("; ", Term.GATHER, " joins them") : Hint.NONE;
  }

  /** In a known format, joining the lists could step into one of its traps. */
  private static Hint advice(Format format) {
    String preset = format.preset();
    String start = "; this is " + format.description();
    return preset == null
        ? Hint.of(start, ", where the order of elements has a meaning")
        : Hint.of(start, ", which ", Term.PRESET, preset, Term.PRESET_END, " sorts safely");
  }
}
