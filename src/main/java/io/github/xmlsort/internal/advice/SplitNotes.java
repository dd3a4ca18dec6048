package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.advice.ListAdvisor.Cause;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.io.Serializable;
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
    lookUpFormat(entry.place());
    String cause = format == null ? SPLIT : format.name();
    if (!diagnostics.repeat(cause)) {
      Hint cure =
          format == null ? cure(lastBreak) : advice(format, lastBreak.cause() == Cause.COMMENT);
      diagnostics.note(
          cause, entry.place(), diagnostics.worded(Hint.of(subject(lastBreak), EFFECT, cure)));
    }
  }

  /**
   * Takes back the note about other splits, in every parent and file of the run: its cure would
   * apply to these pairs too.
   */
  void notePairs(Place place, String separator, @Nullable String opener) {
    lookUpFormat(place);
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
    diagnostics.note(SHARED, record, SHARED);
  }

  private void lookUpFormat(Place place) {
    if (!formatLookedUp) {
      formatLookedUp = true;
      format = Format.of(head.get(), place.file());
    }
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
  private static Hint advice(Format format, boolean hasComments) {
    String preset = format.preset();
    String start = "; this is " + format.description();
    return preset == null
        ? Hint.of(start, ", where the order of elements has a meaning")
        : Hint.of(
            start,
            ", which ",
            Term.PRESET,
            preset,
            Term.PRESET_END,
            hasComments ? Hint.of(" with ", Term.COMMENTS_PIN) : "",
            " sorts safely");
  }

  /**
   * Remembers what ended a rule's last list, so that the note about a split list can name it: "the
   * element 'hr' between records starts a new list here".
   */
  static final class ListBreak {

    /** Its part of a {@link ListAdvisor.State}. */
    record State(Cause cause, Kind contentKind, String content) implements Serializable {
      static final State NONE = new State(Cause.NONE, Kind.OTHER, "");
    }

    /** Far more of a text than a note shows. */
    private static final int MOST_TEXT = 4096;

    private Cause cause = Cause.NONE;
    private Kind contentKind = Kind.OTHER;

    /** An element's name or a text. Most breaks are never shown, so no string is made of it yet. */
    private final Bytes content = new Bytes();

    /** A text may come as several tokens, depending on where blocks end. */
    private boolean textMayGoOn;

    Cause cause() {
      return cause;
    }

    void clear() {
      cause = Cause.NONE;
    }

    /** Takes the new cause if it outranks the present one, and tells whether it does. */
    boolean raiseTo(Cause next) {
      boolean outranks = next.compareTo(cause) > 0;
      cause = outranks ? next : cause;
      return outranks;
    }

    void rememberContent(Tape tape, int token) {
      contentKind = tape.kind(token);
      content.clear();
      textMayGoOn = true;
      if (contentKind == Kind.START) {
        tape.content().appendLocalName(tape.item(token), content);
      }
      passContent(tape, token);
    }

    /** Is shown the content that follows what it has remembered. */
    void passContent(Tape tape, int token) {
      textMayGoOn &= tape.kind(token) == Kind.TEXT && content.length() < MOST_TEXT;
      if (textMayGoOn) {
        tape.appendValue(token, content);
        content.setLength(Math.min(content.length(), MOST_TEXT));
      }
    }

    State state() {
      return cause == Cause.CONTENT
          ? new State(cause, contentKind, content.toString())
          : new State(cause, Kind.OTHER, "");
    }

    void restore(State state) {
      cause = state.cause();
      textMayGoOn = false;
      contentKind = state.contentKind();
      content.set(Bytes.of(state.content()));
    }

    /** Returns the content in words, such as "the element 'hr'". */
    String content() {
      String shown = Quoting.shown(content.toString().strip().replace(Tape.UNKNOWN_ENTITY, '&'));
      return switch (contentKind) {
        case START -> "the element " + shown;
        case TEXT -> shown.equals("''") ? "a reference or CDATA section" : "the text " + shown;
        default -> "a processing instruction";
      };
    }
  }
}
