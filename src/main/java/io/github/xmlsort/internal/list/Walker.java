package io.github.xmlsort.internal.list;

import static io.github.xmlsort.internal.match.RecordMatcher.NO_RULE;

import io.github.xmlsort.internal.io.ByteSink;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.match.RecordMatcher;
import io.github.xmlsort.internal.run.CompiledRule;
import io.github.xmlsort.internal.run.Mobility;
import io.github.xmlsort.internal.run.Run;
import io.github.xmlsort.internal.syntax.Quoting;
import io.github.xmlsort.internal.tape.Kind;
import io.github.xmlsort.internal.tape.Locator;
import io.github.xmlsort.internal.tape.TagFormat;
import io.github.xmlsort.internal.tape.Tape;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The engine behind both front ends. It takes a document as tapes, finds the records, and writes
 * the stored bytes out again with each list arranged by a job. It keeps no reference into a tape
 * once {@link #accept} returns, and tapes may end after any token.
 */
public final class Walker {
  private static final int SWITCHED_ON = Integer.MAX_VALUE;

  /** An open element, or at depth 0 the document. */
  private static final class Level {
    /** Where its content goes, as long as it has no records. */
    ByteSink out = ByteSink.DISCARD;

    /** The rule that it matches, unless an enclosing record of that rule rules this out. */
    int rule = NO_RULE;

    boolean isRecord;
    boolean sortsAttributes;
    boolean hasRecords;
    boolean holdsText;
    @Nullable Siblings siblings;
  }

  private final Run run;
  private final Job job;
  private final @Nullable Onlooker onlooker;
  private final Locator locator;
  private final Rule[] rules;
  private final RecordMatcher matcher;
  private final KeyReader[] keyReaders;
  private final AttributeSorter attributeSorter;
  private final Router router;
  private final Gap gap = new Gap();
  private final Blanks blanks;
  private final HeldRecord held = new HeldRecord();
  private final int[] openByRule;
  private final Mobility[] mobility;

  /** Nothing inside a record can change, so its keys are read as it passes and it is not held. */
  private final boolean flat;

  private final boolean drops;

  private Level[] levels = {new Level()};
  private Level level = levels[0];
  private int depth;
  private int heldDepth;
  private int offDepth = SWITCHED_ON;
  private boolean severalRoots;
  private @Nullable Entry latest;

  public Walker(Run run, Job job, TagFormat format, Locator locator, ByteSink out) {
    List<CompiledRule> compiled = run.rules();
    this.run = run;
    this.job = job;
    this.onlooker = job.onlooker();
    this.locator = locator;
    this.rules = new Rule[compiled.size()];
    this.keyReaders = new KeyReader[rules.length];
    this.openByRule = new int[rules.length];
    this.mobility = new Mobility[rules.length];
    this.attributeSorter = new AttributeSorter(format);
    this.router = new Router(out);
    this.blanks = new Blanks(compiled, job.movesSpace());
    boolean sortsAttributes = false;
    boolean anyDrops = false;
    for (int i = 0; i < rules.length; i++) {
      rules[i] = compiled.get(i).rule();
      mobility[i] = run.findings().coverage(compiled.get(i)).mobility();
      if (job.sorts()) {
        mobility[i].markExpectedToMove();
      }
      sortsAttributes |= rules[i].sortAttributes();
      anyDrops |= job.drops(compiled.get(i));
    }
    this.drops = anyDrops;
    for (int i = 0; i < rules.length; i++) {
      keyReaders[i] = new KeyReader(compiled.get(i), sortsAttributes, run.findings());
    }
    this.matcher = new RecordMatcher(compiled, sortsAttributes, run.findings());
    this.flat = rules.length == 1 && !rules[0].recursive() && !sortsAttributes;
    level.out = out;
  }

  /** Says that the input is a fragment, whose top-level elements may be records with siblings. */
  public void allowSeveralRoots() {
    severalRoots = true;
  }

  public void accept(Tape tape) throws IOException {
    router.enter(tape);
    int count = tape.count();
    int token = flat && keyReaders[0].isInRecord() ? readFlatRecord(tape, 0) : 0;
    while (token < count) {
      token = step(tape, token);
    }
    router.flush(count);
    if (latest != null) {
      latest.place(); // the last chance to ask the locator
    }
  }

  /**
   * May be called outside all records, before a tag is passed in that ends all lists of the open
   * element, to get those lists little by little. Returns false when the tag should follow.
   */
  public boolean endListsInPart() throws IOException {
    return level.hasRecords && siblings().endListsInPart();
  }

  /** Ends the document. The place names it. */
  public void finish(Place document) throws IOException {
    endLists();
    for (CompiledRule rule : run.rules()) {
      List<String> complaints = run.findings().coverage(rule).keyComplaints();
      if (job.drops(rule) && !complaints.isEmpty()) {
        String reason = "records would be dropped by a key that looks mistyped: ";
        throw new XmlSortException(document, reason + complaints.get(0));
      }
    }
  }

  /**
   * Writes out all that waits in the open element, whose next record will start a new list. The
   * router must have been flushed, as it is between tapes.
   */
  public void endLists() throws IOException {
    if (level.hasRecords) {
      router.switchTo(siblings().endAllLists());
    } else {
      passGap();
    }
  }

  /** Says that the element around a fragment, whose start tag was never seen, ends here. */
  public void leaveUnseenParent() throws IOException {
    endLists();
    level.hasRecords = false;
    offDepth = SWITCHED_ON;
  }

  public boolean isInRecord() {
    return flat ? keyReaders[0].isInRecord() : router.isHolding();
  }

  /** Tells whether the open element has had records, so that white space in it has to wait. */
  public boolean isAmongRecords() {
    return level.hasRecords;
  }

  /** Returns where the record that is being read starts, or null outside records. */
  public @Nullable Place openRecord() {
    Siblings siblings = levels[flat ? depth : Math.max(0, heldDepth - 1)].siblings;
    return isInRecord() && siblings != null ? siblings.entry().place() : null;
  }

  /** Returns the next token to look at. */
  private int step(Tape tape, int token) throws IOException {
    Kind kind = tape.kind(token);
    if (kind == Kind.START) {
      return startElement(tape, token);
    }
    boolean outside = !router.isHolding();
    if (kind == Kind.END) {
      endElement(token);
    } else if (kind == Kind.SPACE) {
      addToGap(tape, token, false);
    } else if (kind == Kind.COMMENT) {
      comment(tape, token);
    } else if (kind == Kind.TEXT) {
      text(tape, token);
    } else {
      beginContent(tape, token, false);
    }
    if (onlooker != null && outside) {
      onlooker.outside(tape, token);
    }
    return token + 1;
  }

  private void addToGap(Tape tape, int token, boolean comment) throws IOException {
    if (level.hasRecords || blanks.mayPrecedeRecords()) {
      router.flush(token);
      gap.add(comment, blanks.lineEnds(tape, token));
      router.switchTo(gap.bytes);
    }
  }

  private void comment(Tape tape, int token) throws IOException {
    Blanks.Switch found =
        job.wantsEveryRecord() ? Blanks.Switch.NONE : blanks.switchIn(tape, token);
    if (found == Blanks.Switch.NONE) {
      if (blanks.commentsAttach()) {
        addToGap(tape, token, true);
      } else {
        beginContent(tape, token, false);
      }
      return;
    }
    router.flush(token);
    endLists();
    offDepth = found == Blanks.Switch.ON ? SWITCHED_ON : Math.min(offDepth, depth);
  }

  private void text(Tape tape, int token) throws IOException {
    if (drops && blanks.wouldJoinCdataEnd(tape, token) && level.hasRecords) {
      siblings().refuseIfDirectlyAfterRecord();
    }
    level.holdsText = true;
    beginContent(tape, token, level.hasRecords && blanks.holdsBlankLine(tape, token));
  }

  private void beginContent(Tape tape, int token, boolean holdsBlankLine) throws IOException {
    if (level.hasRecords) {
      router.flush(token);
      router.switchTo(siblings().beginContent(tape, token, holdsBlankLine));
    } else if (gap.size() > 0) {
      router.flush(token);
      passGap();
    }
  }

  private void passGap() throws IOException {
    gap.copy(0, gap.size(), level.out);
    gap.clear();
    router.switchTo(level.out);
  }

  private int startElement(Tape tape, int token) throws IOException {
    boolean hasBytes = tape.start(token) < tape.end(token); // else it comes from an entity
    int rule = hasBytes ? matcher.enter(tape.content(), tape.item(token), depth + 1) : NO_RULE;
    if (rule != NO_RULE && openByRule[rule] > 0 && !rules[rule].recursive()) {
      mobility[rule].markNested();
      rule = NO_RULE;
    }
    // The root has no siblings, so it need not be held, however large it is.
    boolean mayMove = offDepth == SWITCHED_ON && (depth > 0 || severalRoots);
    boolean isRecord = rule != NO_RULE && (mayMove || job.wantsEveryRecord());
    if (rule != NO_RULE) {
      run.findings().countRecord();
      if (offDepth != SWITCHED_ON) {
        mobility[rule].markMovable();
      } else if (!mayMove) {
        mobility[rule].markRoot();
      }
    }
    if (!isRecord) {
      beginContent(tape, token, false);
      if (onlooker != null && !router.isHolding()) {
        onlooker.outside(tape, token);
      }
    } else {
      beginRecord(rule, tape, token);
      if (flat) {
        return readFlatRecord(tape, token);
      }
    }
    push(rule, isRecord);
    if (level.sortsAttributes && hasBytes && offDepth == SWITCHED_ON) {
      sortAttributes(tape, token);
    }
    return token + 1;
  }

  private void beginRecord(int rule, Tape tape, int token) throws IOException {
    router.flush(token);
    if (!level.hasRecords) {
      level.hasRecords = true;
      siblings().open(level.out, router.isHolding());
    }
    Entry entry = siblings().beginRecord(rule, locator, tape, token);
    router.switchTo(entry.body());
    if (onlooker != null && !router.isHolding()) {
      onlooker.startRecord(entry);
    }
    if (flat) {
      latest = entry;
      return;
    }
    entry.place(); // asked now, while the locator only has to count forward
    if (!router.isHolding()) {
      heldDepth = depth + 1;
      router.hold(held);
    }
  }

  private int readFlatRecord(Tape tape, int from) throws IOException {
    int next = keyReaders[0].read(tape, from, tape.count());
    siblings().arranger().see(tape, from, next);
    if (!keyReaders[0].isInRecord()) {
      router.flush(next);
      keyReaders[0].complete(siblings().entry());
      siblings().endRecord();
    }
    return next;
  }

  private void endElement(int token) throws IOException {
    if (level.hasRecords || gap.size() > 0) {
      router.flush(token);
      endLists();
    }
    if (level.hasRecords) {
      siblings().close(level.holdsText);
    }
    if (offDepth == depth) {
      offDepth = SWITCHED_ON;
    }
    Level closed = level;
    level = levels[--depth];
    if (closed.rule != NO_RULE) {
      openByRule[closed.rule]--;
    }
    if (closed.isRecord) {
      router.flush(token + 1);
      endHeldRecord(siblings().entry());
    }
  }

  private void endHeldRecord(Entry entry) throws IOException {
    KeyReader reader = keyReaders[entry.rule()];
    held.replay(entry, reader, siblings().arranger());
    reader.complete(entry);
    if (heldDepth == depth + 1) {
      held.release(entry);
      router.hold(null);
      heldDepth = 0;
    }
    siblings().endRecord();
  }

  private void sortAttributes(Tape tape, int token) throws IOException {
    Bytes sorted = attributeSorter.sort(tape, token);
    if (sorted == null) {
      return;
    }
    router.replace(token, sorted);
    run.findings().markChanged();
    if (job.reportsMisplaced() && run.findings().wantsMisplaced()) {
      String name = Quoting.shown(tape.content().name(tape.item(token)));
      run.findings()
          .addMisplaced(locator.placeOf(token), "the attributes of " + name + " are out of order");
    }
  }

  private void push(int rule, boolean isRecord) {
    boolean sortsAttributes = level.sortsAttributes;
    if (++depth == levels.length) {
      levels = Arrays.copyOf(levels, 2 * depth);
      for (int i = depth; i < levels.length; i++) {
        levels[i] = new Level();
      }
    }
    level = levels[depth];
    level.out = router.sink();
    level.rule = rule;
    level.isRecord = isRecord;
    level.hasRecords = false;
    level.holdsText = false;
    level.sortsAttributes = sortsAttributes || (rule != NO_RULE && rules[rule].sortAttributes());
    if (rule != NO_RULE) {
      openByRule[rule]++;
    }
  }

  private Siblings siblings() {
    if (level.siblings == null) {
      level.siblings = new Siblings(run, job, gap, mobility);
    }
    return level.siblings;
  }
}
