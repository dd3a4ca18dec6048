package io.github.xmlsort.internal.list;

import static io.github.xmlsort.internal.match.RecordMatcher.NO_RULE;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.tape.Locator;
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
  /** Why a rule's last list in this parent ended. Later causes outrank earlier ones. */
  private enum Split {
    NONE,
    COMMENT,
    CONTENT,
    WANTED
  }

  /** One rule's list. */
  private static final class Lane {
    final CompiledRule rule;
    final boolean attaches;
    final boolean gathers;
    final boolean splitsAtBlankLine;
    final boolean movesSpace;
    @Nullable Arranger outerArranger;
    @Nullable Arranger innerArranger;

    /** Is set while a list is open. */
    @Nullable Arranger arranger;

    Split split = Split.NONE;

    Lane(CompiledRule compiled) {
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
  private final Layout layout;
  private final Lane[] lanes;
  private final Entry entry = new Entry();
  private boolean inner;

  /** The last child was the record in {@link #entry}, which trailing comments may still join. */
  private boolean entryWaits;

  Siblings(Run run, Job job, Gap gap) {
    this.run = run;
    this.job = job;
    this.gap = gap;
    this.layout = new Layout(run.workspace(), run.rules().size());
    this.lanes = new Lane[run.rules().size()];
    for (int rule = 0; rule < lanes.length; rule++) {
      lanes[rule] = new Lane(run.rules().get(rule));
    }
  }

  /** Begins with a new parent. {@code insideRecord} says that it is a record, or inside one. */
  void open(ByteSink out, boolean insideRecord) {
    layout.writeTo(out);
    inner = insideRecord;
    for (Lane lane : lanes) {
      lane.split = Split.NONE;
    }
  }

  /** Returns the latest record. */
  Entry entry() {
    return entry;
  }

  /** Returns the arranger that the latest record goes to. */
  Arranger arranger() {
    return Objects.requireNonNull(lanes[entry.rule()].arranger);
  }

  /** A record starts. Its bytes go to the body of the entry. */
  Entry beginRecord(int rule, Locator locator, int token) throws IOException {
    Lane lane = lanes[rule];
    int from = releaseEntry(true, lane.attaches);
    int to = lane.attaches ? gap.startOfLastParagraph(from) : gap.size();
    endLists(rule, from, to);
    entry.begin(rule, locator, token);
    boolean startsList = lane.arranger == null;
    if (startsList) {
      startList(lane);
    }
    int space = gap.lastSpace(from, to);
    int body = lane.movesSpace || (!inner && job.movesSpace()) ? space : to;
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
  ByteSink beginContent(boolean holdsBlankLine) throws IOException {
    int from = releaseEntry(false, false);
    endLists(NO_RULE, from, gap.size());
    for (int rule = 0; holdsBlankLine && rule < lanes.length; rule++) {
      if (lanes[rule].splitsAtBlankLine) {
        endList(rule, Split.WANTED);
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
    for (int rule = 0; rule < lanes.length; rule++) {
      endList(rule, Split.WANTED);
    }
    return passGap(from);
  }

  /** Does a part of {@link #endAllLists}, which must follow. Returns false if that is all. */
  boolean endListsInPart() throws IOException {
    gap.removeFirst(releaseEntry(false, false));
    for (int rule = 0; rule < lanes.length; rule++) {
      Arranger arranger = lanes[rule].arranger;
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
    Lane lane = lanes[entry.rule()];
    int trailing = 0;
    if (lane.attaches && gap.hasComments()) {
      trailing = gap.endOfFirstLine(recordFollows);
      trailing =
          gap.endOfChain(trailing, itAttaches ? gap.startOfLastParagraph(trailing) : gap.size());
      gap.copy(0, trailing, entry.body());
    }
    arranger().add(entry, layout.places(entry.rule()));
    return trailing;
  }

  /** Ends the lists that cannot reach across the pieces {@code [from, to)} and the next child. */
  private void endLists(int nextRule, int from, int to) throws IOException {
    for (int rule = 0; rule < lanes.length; rule++) {
      Lane lane = lanes[rule];
      if (lane.splitsAtBlankLine && gap.hasBlankLine(from, to)) {
        endList(rule, Split.WANTED);
      } else if (!lane.gathers && rule != nextRule) {
        endList(rule, Split.CONTENT);
      } else if (!lane.gathers && gap.hasComment(from, to)) {
        endList(rule, Split.COMMENT);
      }
    }
  }

  private void endList(int rule, Split cause) throws IOException {
    Lane lane = lanes[rule];
    Arranger arranger = lane.arranger;
    if (arranger != null) {
      lane.arranger = null;
      lane.split = cause;
      arranger.endList(layout.places(rule));
    } else if (lane.split != Split.NONE && cause.compareTo(lane.split) > 0) {
      lane.split = cause;
    }
  }

  private void startList(Lane lane) throws IOException {
    if (inner && lane.innerArranger == null) {
      lane.innerArranger = job.innerArranger(run, lane.rule);
    } else if (!inner && lane.outerArranger == null) {
      lane.outerArranger = job.arranger(run, lane.rule);
    }
    lane.arranger = inner ? lane.innerArranger : lane.outerArranger;
    run.findings().countList();
    boolean unwanted = lane.split == Split.COMMENT || lane.split == Split.CONTENT;
    if (unwanted && job.notesSplitLists() && !run.findings().repeat(SPLIT_NOTE)) {
      run.findings().note(SPLIT_NOTE, entry.place(), splitNote(lane));
    }
  }

  private static String splitNote(Lane lane) {
    String effect = " starts a new list here, and no record moves between lists; ";
    if (lane.split == Split.CONTENT) {
      return "other content between records" + effect + "--gather joins them";
    }
    return lane.attaches
        ? "a heading comment" + effect + "--gather joins them"
        : "a comment" + effect + "--comments attach moves comments with their records";
  }
}
