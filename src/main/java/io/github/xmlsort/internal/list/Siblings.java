package io.github.xmlsort.internal.list;

import static io.github.xmlsort.internal.match.RecordMatcher.NO_RULE;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.list.ListBreak.Cause;
import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Mobility;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.tape.Kind;
import io.github.xmlsort.internal.tape.Locator;
import io.github.xmlsort.internal.tape.Tape;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules for what forms a list, applied to the children of one parent. It is told of each child
 * that is not white space or a comment; those have gathered in the gap before it. One object serves
 * all the parents at one depth in turn.
 */
final class Siblings {
  /** One rule's list. */
  private static final class RuleList {
    final CompiledRule rule;
    final boolean attaches;
    final boolean gathers;
    final boolean splitsAtBlankLine;
    final boolean movesSpace;
    @Nullable Arranger outerArranger;
    @Nullable Arranger innerArranger;

    /** Is set while a list is open. */
    @Nullable Arranger arranger;

    final ListBreak lastBreak = new ListBreak();
    @Nullable SentenceWatch sentences;

    RuleList(CompiledRule compiled) {
      rule = compiled;
      attaches = compiled.rule().comments() == Rule.Comments.ATTACH;
      gathers = compiled.rule().gather();
      splitsAtBlankLine = compiled.rule().blankLines() == Rule.BlankLines.SPLIT;
      movesSpace = compiled.rule().blankLines() == Rule.BlankLines.MOVE;
    }
  }

  private static final String SPLIT_NOTE = "split list";

  private final Run run;
  private final Job job;
  private final Gap gap;
  private final Mobility[] mobility;
  private final Layout layout;
  private final RuleList[] lists;
  private final Entry entry = new Entry();
  private boolean inner;

  /** The last child was the record in {@link #entry}, which trailing comments may still join. */
  private boolean entryWaits;

  Siblings(Run run, Job job, Gap gap, Mobility[] mobility) {
    this.mobility = mobility;
    this.run = run;
    this.job = job;
    this.gap = gap;
    this.layout = new Layout(run.workspace(), run.rules().size());
    this.lists = new RuleList[run.rules().size()];
    for (int rule = 0; rule < lists.length; rule++) {
      RuleList list = new RuleList(run.rules().get(rule));
      if (job.sorts() && list.rule.path().endsInWildcard()) {
        list.sentences = new SentenceWatch(list.rule, run.findings());
      }
      lists[rule] = list;
    }
  }

  /** Begins with a new parent. {@code insideRecord} says that it is a record, or inside one. */
  void open(ByteSink out, boolean insideRecord) {
    layout.writeTo(out);
    inner = insideRecord;
    for (RuleList list : lists) {
      list.lastBreak.clear();
    }
  }

  /** The parent has ended, and all its lists with it. */
  void close(boolean holdsText) {
    for (RuleList list : lists) {
      if (list.sentences != null) {
        list.sentences.endParent(holdsText);
      }
    }
  }

  /** Returns the latest record. */
  Entry entry() {
    return entry;
  }

  /** Returns the arranger that the latest record goes to. */
  Arranger arranger() {
    return Objects.requireNonNull(lists[entry.rule()].arranger);
  }

  /** A record starts. Its bytes go to the body of the entry. */
  Entry beginRecord(int rule, Locator locator, Tape tape, int token) throws IOException {
    RuleList list = lists[rule];
    int from = releaseEntry(true, list.attaches);
    int to = list.attaches ? gap.startOfLastParagraph(from) : gap.size();
    endLists(rule, from, to, tape, token);
    entry.begin(rule, locator, token);
    boolean startsList = list.arranger == null;
    if (startsList && list.lastBreak.cause() == Cause.NONE) {
      mobility[rule].markFirstInParent();
    } else {
      mobility[rule].markMovable();
    }
    if (startsList) {
      startList(list);
    }
    int space = gap.lastSpace(from, to);
    int body = list.movesSpace || (!inner && job.movesSpace()) ? space : to;
    gap.copy(from, space, layout);
    int offset = gap.offset(space);
    layout.addPlace(rule, startsList, gap.bytes.array(), offset, gap.offset(body) - offset);
    gap.copy(body, gap.size(), entry.body());
    gap.clear();
    entry.markElementStart();
    return entry;
  }

  /** The record has ended, and its entry has its keys. */
  void endRecord() {
    entry.markElementEnd();
    entryWaits = true;
  }

  /** Other content starts. Returns where its bytes go. */
  ByteSink beginContent(Tape tape, int token, boolean holdsBlankLine) throws IOException {
    int from = releaseEntry(false, false);
    endLists(NO_RULE, from, gap.size(), tape, token);
    for (int rule = 0; holdsBlankLine && rule < lists.length; rule++) {
      if (lists[rule].splitsAtBlankLine) {
        endList(rule, Cause.WANTED);
      }
    }
    return passGap(from);
  }

  /** Text follows that must not meet the text before it, as it would if a record between went. */
  void refuseIfDirectlyAfterRecord() throws XmlSortException {
    if (entryWaits && gap.bytes.isEmpty()) {
      throw new XmlSortException(
          entry.place(),
          "dropping records could join the text around this one into ]]>, which XML forbids;"
              + " put a space before the >");
    }
  }

  /** The parent ends, or sorting is switched off or on. Returns where the next bytes go. */
  ByteSink endAllLists() throws IOException {
    int from = releaseEntry(false, false);
    for (int rule = 0; rule < lists.length; rule++) {
      endList(rule, Cause.WANTED);
    }
    return passGap(from);
  }

  /** Does a part of ending all lists, which must follow. Returns false if that is all. */
  boolean endListsInPart() throws IOException {
    gap.removeFirst(releaseEntry(false, false));
    for (int rule = 0; rule < lists.length; rule++) {
      Arranger arranger = lists[rule].arranger;
      if (arranger != null && arranger.endListInPart(layout.places(rule))) {
        return true;
      }
    }
    return false;
  }

  private ByteSink passGap(int from) throws IOException {
    gap.copy(from, gap.size(), layout);
    gap.clear();
    return layout.sink();
  }

  /** Hands the last record on with its trailing comments. Returns the first piece that is left. */
  private int releaseEntry(boolean recordFollows, boolean itAttaches) throws IOException {
    if (!entryWaits) {
      return 0;
    }
    entryWaits = false;
    RuleList list = lists[entry.rule()];
    int trailing = 0;
    if (list.attaches && gap.hasComments()) {
      trailing = gap.endOfFirstLine(recordFollows);
      trailing =
          gap.endOfChain(trailing, itAttaches ? gap.startOfLastParagraph(trailing) : gap.size());
      gap.copy(0, trailing, entry.body());
    }
    if (list.sentences != null) {
      list.sentences.add(entry);
    }
    arranger().add(entry, layout.places(entry.rule()));
    return trailing;
  }

  /** Ends the lists that cannot reach across the pieces {@code [from, to)} and the next child. */
  private void endLists(int nextRule, int from, int to, Tape tape, int token) throws IOException {
    for (int rule = 0; rule < lists.length; rule++) {
      RuleList list = lists[rule];
      if (list.splitsAtBlankLine && gap.hasBlankLine(from, to)) {
        endList(rule, Cause.WANTED);
      } else if (!list.gathers && rule != nextRule) {
        if (endList(rule, tape.kind(token) == Kind.COMMENT ? Cause.COMMENT : Cause.CONTENT)) {
          list.lastBreak.rememberContent(tape, token);
        }
      } else if (!list.gathers && gap.hasComment(from, to)) {
        endList(rule, Cause.COMMENT);
      }
    }
  }

  /** Tells whether this is now the weightiest cause of the break. */
  private boolean endList(int rule, Cause cause) throws IOException {
    RuleList list = lists[rule];
    Arranger arranger = list.arranger;
    if (arranger != null) {
      list.arranger = null;
      list.lastBreak.clear();
      arranger.endList(layout.places(rule));
      if (list.sentences != null) {
        list.sentences.endList();
      }
    }
    return (arranger != null || list.lastBreak.cause() != Cause.NONE)
        && list.lastBreak.raiseTo(cause);
  }

  private void startList(RuleList list) throws IOException {
    if (inner && list.innerArranger == null) {
      list.innerArranger = job.innerArranger(run, list.rule);
    } else if (!inner && list.outerArranger == null) {
      list.outerArranger = job.arranger(run, list.rule);
    }
    list.arranger = inner ? list.innerArranger : list.outerArranger;
    run.findings().countList();
    Cause cause = list.lastBreak.cause();
    boolean unwanted = cause == Cause.COMMENT || cause == Cause.CONTENT;
    if (unwanted && job.notesSplitLists() && !run.findings().repeat(SPLIT_NOTE)) {
      run.findings().note(SPLIT_NOTE, entry.place(), splitNote(list));
    }
  }

  private static String splitNote(RuleList list) {
    String effect = " starts a new list here, and no record moves between lists; ";
    if (list.lastBreak.cause() == Cause.CONTENT) {
      return list.lastBreak.content() + " between records" + effect + "--gather joins them";
    }
    return list.attaches
        ? "a heading comment" + effect + "--gather joins them"
        : "a comment" + effect + "--comments attach moves comments with their records";
  }
}
