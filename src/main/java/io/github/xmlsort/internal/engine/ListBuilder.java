package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.ListAdvisor.Cause;
import io.github.xmlsort.internal.engine.Parent.RuleList;
import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The rules for what forms a list, and for which comments and white space go with a record. It is
 * told of each token of a document, or of a held record, but not of those inside its records.
 *
 * <p>White space and comments ("trivia") wait until the next other token shows whose they are:
 *
 * <pre>{@code
 * <p>b</p> <!-- trails b -->
 * <!-- stays, and ends the list -->
 *
 * <!-- leads a -->
 * <p>a</p>
 * }</pre>
 *
 * So a record goes to its list only when the next one, or other content, starts.
 */
final class ListBuilder {
  // What precedes the text of an attached comment in a key
  private static final int LEADS = 0;
  private static final int TRAILS = 1;

  private final SortContext context;
  private final ReaderPolicy policy;
  private final RuleSummary rules;
  private final RecordSink sink;

  /** Is null outside records, where tokens are written as their stored bytes. */
  private final @Nullable TokenRanges ranges;

  private final boolean alwaysMovesSpace;
  private final TriviaClassifier classifier;
  private final PendingTrivia trivia = new PendingTrivia();
  private final Entry entry = new Entry();

  /** What the comments before the entry will add to its key, once that is known. */
  private final Bytes leadingComments = new Bytes();

  /** The open elements, after one for what is around them all. */
  private final List<Parent> parents = new ArrayList<>();

  private Parent parent;
  private int depth;

  /** The list of {@link #entry}, from the record's start until it has been added. */
  private @Nullable RuleList entryList;

  private Tape tape = new Tape();

  /** The tokens from this one on stay, and have not been written. They go out in one piece. */
  private int unwritten;

  /** Inside a record it writes ranges of tokens, and elsewhere stored bytes. */
  ListBuilder(
      SortContext context,
      ReaderPolicy policy,
      RuleSummary rules,
      RecordSink sink,
      boolean insideRecord) {
    this.context = context;
    this.policy = policy;
    this.rules = rules;
    this.sink = sink;
    this.ranges = insideRecord ? new TokenRanges() : null;
    this.alwaysMovesSpace = policy.has(Trait.MOVES_SPACE) && !insideRecord;
    this.classifier = new TriviaClassifier(rules);
    this.parent = new Parent(context, policy, sink);
    parents.add(parent);
  }

  /** Says which tape the next calls speak of, and from which token on. */
  void moveTo(Tape next, int token) {
    tape = next;
    unwritten = token;
  }

  /** Writes the tokens before this one that stay. */
  void flush(int token) throws IOException {
    if (unwritten < token) {
      write(unwritten, token, sink);
      unwritten = token;
    }
  }

  private void write(int from, int to, ByteSink out) throws IOException {
    if (ranges == null) {
      tape.copy(from, to, out);
    } else {
      ranges.write(from, to, out);
    }
  }

  /** Returns the latest record: always the same object. */
  Entry entry() {
    return entry;
  }

  /** Tells whether that record is still to be added to its list. */
  boolean hasEntry() {
    return entryList != null;
  }

  ListSink entrySink() {
    return Objects.requireNonNull(entryList).sink();
  }

  boolean isAmongRecords() {
    return parent.hasRecords();
  }

  // What is no record

  /** Takes any token but the start of a record, or a comment that switches sorting. */
  void add(int token) throws IOException {
    switch (tape.kind(token)) {
      case SPACE -> addSpace(token);
      case COMMENT -> addComment(token);
      case TEXT -> addText(token);
      case OTHER -> addContent(token);
      case START -> startElement(token);
      case END -> endElement(token);
    }
  }

  /** Gives the start tag that was just added other stored bytes. */
  void replace(int token, Bytes stored) throws IOException {
    flush(token);
    sink.write(stored);
    unwritten = token + 1;
  }

  /** Ends all lists of the open element before this token, and writes all that waits. */
  void endLists(int token) throws IOException {
    if (parent.hasRecords() || trivia.size() > 0) {
      flush(token);
      int from = addEntry(false, false);
      for (RuleList list : parent.lists()) {
        list.end(Cause.WANTED);
      }
      writeTrivia(from);
    }
    parent.markContent();
  }

  /** As {@link #endLists}, and forgets them, since the next record will be in another parent. */
  void endParent(int token) throws IOException {
    endLists(token);
    parent.close();
  }

  void addSpace(int token) throws IOException {
    if (parent.hasRecords() || rules.takesLeadingTrivia()) {
      addTrivia(token, false);
    }
  }

  private void addComment(int token) throws IOException {
    if (rules.attachesComments()) {
      addTrivia(token, true);
    } else {
      addContent(token);
    }
  }

  private void addTrivia(int token, boolean isComment) throws IOException {
    flush(token);
    trivia.add(isComment, classifier.lineEnds(tape, token));
    if (isComment && rules.keepsHeadings() && classifier.isReadByATool(tape, token)) {
      trivia.markForTool();
    }
    if (isComment && rules.ordersByComments()) {
      trivia.keepText(tape, token);
    }
    write(token, token + 1, trivia.bytes);
    unwritten = token + 1;
  }

  private void addText(int token) throws IOException {
    if (rules.drops() && classifier.wouldJoinCdataEnd(tape, token)) {
      refuseDirectlyAfterRecord();
    }
    parent.advisor.seeText();
    addContent(token);
    if (parent.hasRecords() && classifier.holdsBlankLine(tape, token)) {
      for (RuleList list : parent.lists()) {
        if (list.splitsAtBlankLine) {
          list.end(Cause.WANTED);
        }
      }
    }
  }

  private void refuseDirectlyAfterRecord() throws XmlSortException {
    if (hasEntry() && trivia.size() == 0) {
      throw new XmlSortException(
          entry.place(),
          "dropping records could join the text around this one into ]]>, which XML forbids;"
              + " put a space before the >");
    }
  }

  private void addContent(int token) throws IOException {
    if (parent.hasRecords() || trivia.size() > 0) {
      flush(token);
      int from = addEntry(false, false);
      endInterruptedLists(null, from, trivia.size(), token);
      writeTrivia(from);
    }
    parent.markContent();
  }

  private void startElement(int token) throws IOException {
    addContent(token);
    parent.advisor.seeElement(tape.content(), tape.item(token));
    descend();
  }

  private void descend() {
    if (++depth == parents.size()) {
      parents.add(new Parent(context, policy, sink));
    }
    parent = parents.get(depth);
  }

  private void endElement(int token) throws IOException {
    endParent(token);
    classifier.restore(false); // an end tag that stays keeps two texts apart
    parent = parents.get(--depth);
  }

  private void writeTrivia(int from) throws IOException {
    trivia.copy(from, trivia.size(), sink);
    trivia.clear();
  }

  // Records

  /** A record starts. The caller adds its bytes to the entry's body, and then its keys. */
  Entry startRecord(int rule, int token, Locator locator, boolean amongText, boolean pinned)
      throws IOException {
    flush(token);
    parent.markRecord();
    RuleList list = parent.lists()[rule];
    // The pieces of trivia before "from" trail the last record, and those from "to" lead this one.
    int from = addEntry(true, list.attachesComments);
    int above = trivia.startOfLastParagraph(from);
    boolean isPinnedByComment =
        above < trivia.size()
            && (list.pinsComments || (list.keepsHeadings && trivia.hasCommentForTool(above)));
    int to = isPinnedByComment ? trivia.size() : firstLeadingPiece(list, above);
    endInterruptedLists(list, from, to, token);
    entry.begin(rule, locator, token);
    entryList = list;
    entry.setStaysPut(pinned || isPinnedByComment || (amongText && list.keepsMixed));
    boolean startsList = list.openFor(entry);
    parent.advisor.startRecord(
        rule, entry, startsList, amongText, tape.content(), tape.item(token));
    if (above < to) {
      parent.advisor.seeCommentAbove(rule, isPinnedByComment);
    }
    addSlot(list, startsList, from, to);
    parent.markContent();

    entry.markElementStart();
    return entry;
  }

  /**
   * As {@link #startRecord}, but quicker, for one that is known to join the list of the record
   * before it. Only white space is between them, from the token {@code space} on.
   */
  void continueList(int space, int token, Locator locator) throws IOException {
    RuleList list = Objects.requireNonNull(entryList);
    list.add(entry);
    entry.begin(entry.rule(), locator, token);
    int body = list.movesSpace || alwaysMovesSpace ? space : token;
    int offset = tape.start(space);
    parent.advisor.continueList(list.rule);
    list.sink().addSlot(false, tape.stored().array(), offset, tape.start(body) - offset);
    if (body < token) {
      tape.copy(body, token, entry.body());
    }
    entry.markElementStart();
  }

  /** The record ends before this token of the current tape. */
  void endRecord(int token) {
    entry.markElementEnd();
    unwritten = token;
  }

  /** The comments right above the record start at the piece {@code above}. A heading stays. */
  private int firstLeadingPiece(RuleList list, int above) {
    if (!list.attachesComments) {
      return trivia.size();
    }
    return list.keepsHeadings && trivia.opensGroup(above, !parent.hasContent())
        ? trivia.startOfLastParagraph(above + 1)
        : above;
  }

  /** The white space right before the record belongs to its slot, unless it moves along. */
  private void addSlot(RuleList list, boolean startsList, int from, int to) throws IOException {
    int space = trivia.lastSpace(from, to);
    int body = list.movesSpace || alwaysMovesSpace ? space : to;
    trivia.copy(from, space, sink);
    int offset = trivia.offset(space);
    list.sink().addSlot(startsList, trivia.bytes.array(), offset, trivia.offset(body) - offset);
    trivia.copy(body, trivia.size(), entry.body());
    if (list.ordersByComments) {
      leadingComments.clear();
      trivia.appendTexts(body, trivia.size(), LEADS, leadingComments);
    }
    trivia.clear();
  }

  /**
   * Adds the waiting record, if any, to its list with the comments that trail it. Returns the first
   * piece of trivia that is left.
   */
  private int addEntry(boolean recordFollows, boolean itAttaches) throws IOException {
    RuleList list = entryList;
    if (list == null) {
      return 0;
    }
    int trailing = trailingPieces(list, recordFollows, itAttaches);
    trivia.copy(0, trailing, entry.body());
    if (list.ordersByComments) {
      entry.key().write(leadingComments);
      trivia.appendTexts(0, trailing, TRAILS, entry.key());
    }
    list.add(entry);
    entryList = null;
    return trailing;
  }

  private int trailingPieces(RuleList list, boolean recordFollows, boolean itAttaches) {
    if (!list.attachesComments || !trivia.hasComments()) {
      return 0;
    }
    int sameLine = trivia.endOfFirstLine(recordFollows);
    int leading = itAttaches ? trivia.startOfLastParagraph(sameLine) : trivia.size();
    return trivia.endOfChain(sameLine, leading);
  }

  /**
   * Ends the lists that cannot reach across the trivia {@code [from, to)} and the token, which
   * starts a record of the list {@code next}, or other content.
   */
  private void endInterruptedLists(@Nullable RuleList next, int from, int to, int token)
      throws IOException {
    for (RuleList list : parent.lists()) {
      if (list.splitsAtBlankLine && trivia.hasBlankLine(from, to)) {
        list.end(Cause.WANTED);
      } else if (!list.gathers && !list.equals(next)) {
        list.endAt(tape, token);
      } else if (!list.gathers && trivia.hasComment(from, to)) {
        list.end(list.keepsHeadings || list.pinsComments ? Cause.WANTED : Cause.COMMENT);
      }
    }
  }

  // Checkpoints

  /** See {@link RecordReader#stop}. */
  @Nullable Checkpoint stop(RecordFinder.State finder) throws IOException {
    // A comment that the next record could claim is not settled yet.
    int trailing = entryList == null ? 0 : trailingPieces(entryList, false, true);
    if (trailing < trivia.size()) {
      return null;
    }
    addEntry(false, false);
    trivia.clear();
    List<Parent.State> states = new ArrayList<>();
    for (Parent open : parents.subList(0, depth + 1)) {
      states.add(open.state());
    }
    return new Checkpoint(finder, List.copyOf(states), classifier.textEndsInBracket());
  }

  /** Must come before any token, or after a {@link #stop}. */
  void restore(Checkpoint start) throws IOException {
    for (Parent open : parents.subList(0, depth + 1)) {
      open.restore(Parent.State.EMPTY);
    }
    depth = 0;
    parent = parents.get(0);
    for (int level = 0; level < start.parents().size(); level++) {
      if (level > 0) {
        descend();
      }
      parent.restore(start.parents().get(level));
    }
    classifier.restore(start.textEndsInBracket());
  }
}
