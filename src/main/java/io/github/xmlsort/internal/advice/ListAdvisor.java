package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.advice.SplitNotes.ListBreak;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.rule.Rule;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Watches the children of one element as the reader forms lists of them, and gives a note where the
 * result may surprise: a comment splits a list, records take turns with their values, or a {@code
 * *} reorders the words of a sentence. It decides nothing, and the output is the same without it.
 *
 * <p>One object serves all elements at its depth in turn. To add such a note, give {@link Watch}
 * the state that it needs, and put that in {@link WatchState} too, since a document may be read in
 * parts.
 */
public final class ListAdvisor {
  /** A record as the advisor sees it. */
  public interface Seen {
    Place place();

    Bytes key();

    /** Tells whether it has taken elements along, by {@code --siblings attach}. */
    boolean hasSiblings();
  }

  /** What ends a list. Where several things stand between two records, the last listed counts. */
  public enum Cause {
    NONE,
    COMMENT,
    CONTENT,

    /** A blank line or an {@code xmlsort:off} that was asked to end lists, and needs no note. */
    WANTED
  }

  /**
   * What all the advisors of one reader share.
   *
   * @param head gives the first tags of the document, which tell its format
   * @param sorts whether the job reorders records
   * @param notesSplits whether it matters to the job how records fall into lists
   */
  public record Setup(
      List<CompiledRule> rules,
      Diagnostics diagnostics,
      Supplier<DocumentHead> head,
      boolean sorts,
      boolean notesSplits) {}

  /** All that it carries from one part of a document to the next. */
  public record State(
      List<WatchState> watches, boolean holdsText, String firstChild, String latestChild)
      implements Serializable {
    public static final State EMPTY = new State(List.of(), false, "", "");

    /** Tells whether it holds, for a note that may follow, a place on this line or a later one. */
    public boolean holdsPlaceFrom(long line) {
      for (WatchState watch : watches) {
        if (isFrom(watch.alternation().firstSplit(), line)
            || isFrom(watch.sentences().moved(), line)
            || isFrom(watch.withoutSiblings(), line)
            || (watch.heading() != null && isFrom(watch.heading().place(), line))) {
          return true;
        }
      }
      return false;
    }

    private static boolean isFrom(@Nullable Place place, long line) {
      return place != null && place.line() >= line;
    }
  }

  record WatchState(
      ListBreak.State lastBreak,
      Alternation.State alternation,
      SentenceWatch.State sentences,
      @Nullable Place withoutSiblings,
      HeadingWatch.@Nullable State heading)
      implements Serializable {}

  private static final Watch[] NO_WATCHES = {};

  private final Setup setup;

  /** One for each rule. They are made when first needed, since most depths have no records. */
  private Watch[] watches = NO_WATCHES;

  private boolean hasRecords;
  private boolean holdsText;

  /** Local names of child elements, or empty before the first. */
  private final Bytes firstChild = new Bytes();

  private final Bytes latestChild = new Bytes();

  public ListAdvisor(Setup setup) {
    this.setup = setup;
  }

  public void seeText() {
    holdsText = true;
  }

  /** A child element starts that is no record. */
  public void seeElement(Content content, int tag) {
    addChild(content, tag, null);
  }

  /** A record starts. {@code amongText} tells whether the element is known to hold text by now. */
  public void startRecord(
      int rule, Seen record, boolean startsList, boolean amongText, Content content, int tag) {
    markRecords();
    Watch watch = watches[rule];
    watch.start(record, startsList, amongText);
    watch.alternation.addRecord(firstChild, latestChild);
    if (watches.length > 1) { // to the only rule, the names of its own records say nothing
      addChild(content, tag, watch);
    }
  }

  /** A comment that will not move stands right above the record that has just started. */
  public void seeCommentAbove(int rule, boolean pinsRecord) {
    if (pinsRecord) {
      setup.diagnostics().countPinned();
    } else if (watches[rule].heading != null) {
      watches[rule].heading.start();
    }
  }

  /** As {@link #startRecord}, for one that follows straight on another in the open list. */
  public void continueList(int rule) {
    watches[rule].coverage.mark(Coverage.Fact.MOVABLE);
    watches[rule].alternation.addNeighbour();
  }

  /** The record is complete, and has its key. */
  public void endRecord(int rule, Seen record) {
    watches[rule].end(record);
  }

  /** Something ends the rule's open list, or stands after a list that has ended already. */
  public void interrupt(int rule, Cause cause) {
    if (hasRecords) {
      watches[rule].interrupt(cause);
    }
  }

  /** As {@link #interrupt(int, Cause)}, for a token that is neither white space nor its record. */
  public void interrupt(int rule, Tape tape, int token) {
    if (!hasRecords) {
      return;
    }
    Watch watch = watches[rule];
    if (watch.interrupt(tape.kind(token) == Kind.COMMENT ? Cause.COMMENT : Cause.CONTENT)) {
      watch.lastBreak.rememberContent(tape, token);
    } else {
      watch.lastBreak.passContent(tape, token);
    }
  }

  /** The element ends. Its lists must have been ended. */
  public void endParent() {
    for (Watch watch : activeWatches()) {
      watch.endParent();
    }
    hasRecords = false;
    holdsText = false;
    firstChild.clear();
    latestChild.clear();
  }

  public State state() {
    List<WatchState> states = new ArrayList<>();
    for (Watch watch : activeWatches()) {
      states.add(watch.state());
    }
    return new State(List.copyOf(states), holdsText, firstChild.toString(), latestChild.toString());
  }

  /** {@code open} tells for each rule whether it has an open list. */
  public void restore(State state, List<Boolean> open) {
    watches = hasRecords ? NO_WATCHES : watches; // another reader ends what these have begun
    hasRecords = false;
    holdsText = state.holdsText();
    firstChild.set(Bytes.of(state.firstChild()));
    latestChild.set(Bytes.of(state.latestChild()));
    for (int rule = 0; rule < state.watches().size(); rule++) {
      markRecords();
      watches[rule].restore(state.watches().get(rule), open.get(rule));
    }
  }

  private Watch[] activeWatches() {
    return hasRecords ? watches : NO_WATCHES;
  }

  private void markRecords() {
    if (watches.length == 0) {
      watches = new Watch[setup.rules().size()];
      for (int rule = 0; rule < watches.length; rule++) {
        watches[rule] = new Watch(setup.rules().get(rule));
      }
    }
    hasRecords = true;
  }

  private void addChild(Content content, int tag, @Nullable Watch own) {
    latestChild.clear();
    content.appendLocalName(tag, latestChild);
    if (firstChild.isEmpty()) {
      firstChild.set(latestChild);
    }
    for (Watch watch : activeWatches()) {
      if (!watch.equals(own)) {
        watch.alternation.addOther(latestChild);
      }
    }
  }

  /** Follows the lists of one rule. */
  private final class Watch {
    final Coverage coverage;
    final Alternation alternation = new Alternation();
    final ListBreak lastBreak = new ListBreak();
    final @Nullable HeadingWatch heading;
    private final @Nullable SplitNotes notes;
    private final @Nullable SentenceWatch sentences;
    private final boolean takesSiblings;
    private boolean isOpen;
    private boolean amongText;

    /** Where the latest record stands, if it should have taken siblings along and found none. */
    private @Nullable Place withoutSiblings;

    Watch(CompiledRule rule) {
      Diagnostics diagnostics = setup.diagnostics();
      boolean notesSplits = setup.notesSplits() && !rule.is(CompiledRule.Flag.EXPECTS_SPLITS);
      boolean mayMoveWords = setup.sorts() && rule.path().endsInWildcard() && rule.preset() == null;
      this.coverage = diagnostics.coverage(rule);
      this.heading = rule.watchesComments() ? new HeadingWatch(diagnostics) : null;
      this.notes = notesSplits ? new SplitNotes(rule.rule(), diagnostics, setup.head()) : null;
      this.sentences = mayMoveWords ? new SentenceWatch(rule, diagnostics) : null;
      this.takesSiblings = setup.sorts() && rule.rule().siblings() == Rule.Siblings.ATTACH;
    }

    void start(Seen record, boolean startsList, boolean startsAmongText) {
      amongText = startsAmongText;
      isOpen = true;
      if (startsList && lastBreak.cause() == Cause.NONE) {
        coverage.markFirstInParent();
        return;
      }
      coverage.mark(Coverage.Fact.MOVABLE);
      if (startsList && notes != null && lastBreak.cause() != Cause.WANTED) {
        notes.noteSplit(record, lastBreak);
        alternation.markSplit(record);
      }
    }

    void end(Seen record) {
      if (heading != null) {
        heading.add(record);
      }
      if (sentences != null) {
        sentences.add(record, amongText);
      }
      if (takesSiblings && notes != null) {
        if (withoutSiblings != null && record.hasSiblings()) {
          notes.noteSharedSiblings(withoutSiblings);
        }
        withoutSiblings = record.hasSiblings() ? null : record.place();
      }
    }

    /** Tells whether this cause is now the one that a note would name. */
    boolean interrupt(Cause cause) {
      if (!isOpen) {
        return lastBreak.cause() != Cause.NONE && lastBreak.raiseTo(cause);
      }
      isOpen = false;
      withoutSiblings = null;
      if (heading != null) {
        heading.restore(null);
      }
      if (sentences != null) {
        sentences.endList();
      }
      lastBreak.clear();
      return lastBreak.raiseTo(cause);
    }

    void endParent() {
      Place split = alternation.splitByTurns();
      if (split != null && notes != null) {
        notes.notePairs(split, alternation.separator(), alternation.opener(latestChild));
      }
      alternation.clear();
      lastBreak.clear();
      if (sentences != null) {
        sentences.endParent(holdsText);
      }
    }

    WatchState state() {
      return new WatchState(
          isOpen ? ListBreak.State.NONE : lastBreak.state(),
          alternation.state(),
          sentences == null ? SentenceWatch.State.NONE : sentences.state(),
          withoutSiblings,
          heading == null ? null : heading.state());
    }

    void restore(WatchState state, boolean open) {
      isOpen = open;
      withoutSiblings = state.withoutSiblings();
      if (heading != null) {
        heading.restore(state.heading());
      }
      lastBreak.restore(state.lastBreak());
      alternation.restore(state.alternation());
      if (sentences != null) {
        sentences.restore(state.sentences());
      }
    }
  }
}
