package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Mobility;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.record.ListBreak.Cause;
import io.github.xmlsort.internal.xml.tape.Kind;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lists of one rule among the children of one parent, of which one at most is open. */
final class RuleList {
  /** The list's part of a {@link Checkpoint}. */
  record State(boolean isOpen, ListBreak.State lastBreak) {}

  private static final String SPLIT_NOTE = "split list";

  final boolean attachesComments;
  final boolean gathers;
  final boolean splitsAtBlankLine;
  final boolean movesSpace;

  private final int index;
  private final RecordSink sink;
  private final Diagnostics diagnostics;
  private final Mobility mobility;
  private final boolean notesSplits;
  private final ListBreak lastBreak = new ListBreak();
  private final @Nullable SentenceWatch sentences;
  private @Nullable ListSink open;

  RuleList(int index, SortContext context, ReaderPolicy policy, RecordSink sink) {
    CompiledRule compiled = context.rules().get(index);
    Rule rule = compiled.rule();
    this.attachesComments = rule.comments() == Rule.Comments.ATTACH;
    this.gathers = rule.gather();
    this.splitsAtBlankLine = rule.blankLines() == Rule.BlankLines.SPLIT;
    this.movesSpace = rule.blankLines() == Rule.BlankLines.MOVE;
    this.index = index;
    this.sink = sink;
    this.diagnostics = context.diagnostics();
    this.mobility = diagnostics.coverage(compiled).mobility();
    this.notesSplits = policy.notesSplitLists();
    boolean watches = policy.sorts() && compiled.path().endsInWildcard();
    this.sentences = watches ? new SentenceWatch(compiled, diagnostics) : null;
  }

  /** Returns where the records of the open list go. */
  ListSink sink() {
    return Objects.requireNonNull(open);
  }

  /** A record starts. Opens a list for it unless one is open, and tells whether it did. */
  boolean openFor(Entry entry) throws IOException {
    if (open != null) {
      mobility.markMovable();
      return false;
    }
    open = sink.openList(index);
    diagnostics.countList();
    if (lastBreak.cause() == Cause.NONE) {
      mobility.markFirstInParent();
    } else {
      mobility.markMovable();
      noteSplit(entry);
    }
    return true;
  }

  void add(Entry entry) throws IOException {
    if (sentences != null) {
      sentences.add(entry);
    }
    sink().add(entry);
  }

  /** Ends the open list, or if one has ended already, adds to the causes of that. */
  void end(Cause cause) throws IOException {
    endAndRank(cause);
  }

  /** As {@link #end(Cause)}, because of a token that is neither white space nor its record. */
  void endAt(Tape tape, int token) throws IOException {
    if (endAndRank(tape.kind(token) == Kind.COMMENT ? Cause.COMMENT : Cause.CONTENT)) {
      lastBreak.rememberContent(tape, token);
    }
  }

  /** Gets ready for another parent. The list must have been ended. */
  void endParent(boolean holdsText) {
    lastBreak.clear();
    if (sentences != null) {
      sentences.endParent(holdsText);
    }
  }

  State state() {
    return new State(open != null, open != null ? ListBreak.State.NONE : lastBreak.state());
  }

  void restore(State state) throws IOException {
    open = state.isOpen() ? sink.openList(index) : null;
    lastBreak.restore(state.lastBreak());
  }

  /** Tells whether this cause is now the one that the note would name. */
  private boolean endAndRank(Cause cause) throws IOException {
    ListSink ending = open;
    if (ending == null) {
      return lastBreak.cause() != Cause.NONE && lastBreak.raiseTo(cause);
    }
    open = null;
    ending.endList();
    if (sentences != null) {
      sentences.endList();
    }
    lastBreak.clear();
    return lastBreak.raiseTo(cause);
  }

  private void noteSplit(Entry entry) {
    if (notesSplits && lastBreak.cause() != Cause.WANTED && !diagnostics.repeat(SPLIT_NOTE)) {
      diagnostics.note(SPLIT_NOTE, entry.place(), diagnostics.worded(splitNote()));
    }
  }

  private Hint splitNote() {
    String effect = " starts a new list here, and no record moves between lists; ";
    if (lastBreak.cause() == Cause.CONTENT) {
      return Hint.of(lastBreak.content() + " between records" + effect, Term.GATHER, " joins them");
    }
    return attachesComments
        ? Hint.of("a heading comment" + effect, Term.GATHER, " joins them")
        : Hint.of("a comment" + effect, Term.COMMENTS_ATTACH, " moves comments with their records");
  }
}
