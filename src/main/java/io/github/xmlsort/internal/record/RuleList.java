package io.github.xmlsort.internal.record;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.context.CompiledRule;
import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.context.Mobility;
import io.github.xmlsort.internal.context.SortContext;
import io.github.xmlsort.internal.record.ListBreak.Cause;
import io.github.xmlsort.internal.xml.tape.Kind;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.io.Serializable;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The lists of one rule among the children of one parent, of which one at most is open. */
final class RuleList {
  /** The list's part of a {@link Checkpoint}. */
  record State(
      boolean isOpen,
      ListBreak.State lastBreak,
      Alternation.State alternation,
      SentenceWatch.State sentences,
      @Nullable Place withoutSiblings)
      implements Serializable {}

  final boolean attachesComments;
  final boolean keepsHeadings;
  final boolean ordersByComments;
  final boolean keepsMixed;
  final boolean gathers;
  final boolean splitsAtBlankLine;
  final boolean movesSpace;

  private final int index;
  private final RecordSink sink;
  private final Diagnostics diagnostics;
  private final Mobility mobility;
  private final @Nullable SplitNotes notes;
  private final Alternation alternation = new Alternation();
  private final ListBreak lastBreak = new ListBreak();
  private final @Nullable SentenceWatch sentences;
  private final boolean watchesSiblings;
  private @Nullable ListSink open;

  /** Where the latest record stands, if it should have taken siblings along and found none. */
  private @Nullable Place withoutSiblings;

  /** The latest record was known to stand among text when it started. */
  private boolean amongText;

  RuleList(int index, SortContext context, ReaderPolicy policy, RecordSink sink) {
    CompiledRule compiled = context.rules().get(index);
    Rule rule = compiled.rule();
    this.attachesComments = rule.comments() != Rule.Comments.SPLIT;
    this.keepsHeadings = rule.comments() == Rule.Comments.HEADINGS;
    this.ordersByComments = RuleSummary.ordersByComments(compiled, policy);
    this.keepsMixed = rule.mixed() == Rule.Mixed.KEEP;
    this.gathers = rule.gather();
    this.splitsAtBlankLine = rule.blankLines() == Rule.BlankLines.SPLIT;
    this.movesSpace = rule.blankLines() == Rule.BlankLines.MOVE;
    this.watchesSiblings = policy.sorts() && rule.siblings() == Rule.Siblings.ATTACH;
    this.index = index;
    this.sink = sink;
    this.diagnostics = context.diagnostics();
    this.mobility = diagnostics.coverage(compiled).mobility();
    this.notes =
        policy.notesSplitLists() && !compiled.expectsSplits()
            ? new SplitNotes(context, rule)
            : null;
    boolean watches =
        policy.sorts() && compiled.path().endsInWildcard() && compiled.preset() == null;
    this.sentences = watches ? new SentenceWatch(compiled, diagnostics) : null;
  }

  /** Returns where the records of the open list go. */
  ListSink sink() {
    return Objects.requireNonNull(open);
  }

  /** A record starts. Opens a list for it unless one is open, and tells whether it did. */
  boolean openFor(Entry entry, boolean startsAmongText, boolean pinned) throws IOException {
    amongText = startsAmongText;
    entry.setStaysPut(pinned || (amongText && keepsMixed));
    if (entry.staysPut()) {
      end(Cause.WANTED); // alone in its list, it stays
    }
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

  /** A record follows straight on the last one in the open list. Returns where it goes. */
  ListSink extend() {
    mobility.markMovable();
    alternation.addNeighbour();
    return sink();
  }

  Alternation alternation() {
    return alternation;
  }

  void add(Entry entry) throws IOException {
    if (sentences != null) {
      sentences.add(entry, amongText);
    }
    if (watchesSiblings && notes != null) {
      if (withoutSiblings != null && entry.hasSiblings()) {
        notes.noteSharedSiblings(withoutSiblings);
      }
      withoutSiblings = entry.hasSiblings() ? null : entry.place();
    }
    sink().add(entry);
    if (entry.staysPut()) {
      end(Cause.WANTED);
    }
  }

  /** Ends the open list, or if one has ended already, adds to the causes of that. */
  void end(Cause cause) throws IOException {
    endAndRank(cause);
  }

  /** As {@link #end(Cause)}, because of a token that is neither white space nor its record. */
  void endAt(Tape tape, int token) throws IOException {
    if (endAndRank(tape.kind(token) == Kind.COMMENT ? Cause.COMMENT : Cause.CONTENT)) {
      lastBreak.rememberContent(tape, token);
    } else {
      lastBreak.passContent(tape, token);
    }
  }

  /** Gets ready for another parent. The list must have been ended. */
  void endParent(boolean holdsText, Bytes lastChild) {
    Place split = alternation.splitByTurns();
    if (split != null && notes != null) {
      notes.notePairs(split, alternation.separator(), alternation.opener(lastChild));
    }
    alternation.clear();
    lastBreak.clear();
    if (sentences != null) {
      sentences.endParent(holdsText);
    }
  }

  State state() {
    return new State(
        open != null,
        open != null ? ListBreak.State.NONE : lastBreak.state(),
        alternation.state(),
        sentences == null ? SentenceWatch.State.NONE : sentences.state(),
        withoutSiblings);
  }

  void restore(State state) throws IOException {
    open = state.isOpen() ? sink.openList(index) : null;
    withoutSiblings = state.withoutSiblings();
    lastBreak.restore(state.lastBreak());
    alternation.restore(state.alternation());
    if (sentences != null) {
      sentences.restore(state.sentences());
    }
  }

  /** Gets ready for another parent without ending anything, since another reader has done that. */
  void forget() {
    open = null;
    withoutSiblings = null;
    lastBreak.clear();
    alternation.clear();
    if (sentences != null) {
      sentences.restore(SentenceWatch.State.NONE);
    }
  }

  /** Tells whether this cause is now the one that the note would name. */
  private boolean endAndRank(Cause cause) throws IOException {
    ListSink ending = open;
    if (ending == null) {
      return lastBreak.cause() != Cause.NONE && lastBreak.raiseTo(cause);
    }
    open = null;
    withoutSiblings = null;
    ending.endList();
    if (sentences != null) {
      sentences.endList();
    }
    lastBreak.clear();
    return lastBreak.raiseTo(cause);
  }

  private void noteSplit(Entry entry) {
    if (notes != null && lastBreak.cause() != Cause.WANTED) {
      notes.noteSplit(entry, lastBreak);
      alternation.markSplit(entry);
    }
  }
}
