package io.github.xmlsort.internal.engine;

import static io.github.xmlsort.internal.engine.RecordMatcher.NO_RULE;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.TagFormat;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TapeHandler;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import org.jspecify.annotations.Nullable;

/**
 * Takes a document as tapes and gives a {@link RecordSink} the same bytes in two kinds: outermost
 * records with their keys, list by list, and all that stays between them. Tapes may end after any
 * token, and no reference into one is kept once {@link #read} returns.
 *
 * <p>A {@link RecordFinder} says which elements are records, and a {@link ListBuilder} which of
 * them form a list. If nothing inside a record can change, its keys are read as it passes.
 * Otherwise it becomes a {@link HeldRecord}, and {@link InnerLists} first sorts what is inside.
 */
public final class RecordReader implements TapeHandler {

  private final SortContext context;
  private final ReaderPolicy policy;
  private final @Nullable DocumentListener listener;
  private final Locator locator;
  private final RuleSummary rules;
  private final PresetGate presetGate;
  private final RecordFinder finder;
  private final ListBuilder lists;
  private final KeyReader[] keyReaders;
  private final AttributeSorter attributeSorter;
  private final HeldRecord held;
  private final InnerLists innerLists;
  private final @Nullable Sampler sampler;
  private final @Nullable RepeatWatch repeats;

  private boolean inRecord;

  private Tape tape = new Tape();

  /** Where the last tape ended. By now its owner may have refilled it. */
  private int position;

  public RecordReader(
      SortContext context,
      ReaderPolicy policy,
      TagFormat format,
      Locator locator,
      RecordSink sink) {
    this.context = context;
    this.policy = policy;
    this.listener = policy.listener();
    this.locator = locator;
    this.rules = new RuleSummary(context.rules(), policy);
    this.keyReaders = new KeyReader[context.rules().size()];
    for (int rule = 0; rule < keyReaders.length; rule++) {
      CompiledRule compiled = context.rules().get(rule);
      keyReaders[rule] =
          new KeyReader(
              compiled, rules.sortsAttributes(), policy.drops(compiled), context.diagnostics());
    }
    this.presetGate = new PresetGate(context);
    this.finder = new RecordFinder(context, policy, rules, presetGate);
    this.lists = new ListBuilder(context, policy, rules, sink, false);
    this.attributeSorter = new AttributeSorter(format, context.rules());
    this.held = new HeldRecord(finder, locator);
    this.innerLists = new InnerLists(context, policy, rules, sink, keyReaders);
    this.repeats = rules.warnsOfRepeats() ? new RepeatWatch(context, rules.hasUnits()) : null;
    this.sampler = repeats == null ? Sampler.of(context, policy, rules) : null;
  }

  /**
   * Makes a new or stopped reader go on where another stopped. The lists that were open there are
   * opened in the sink at once, outermost first; the first slot that they get does not start a
   * list.
   */
  public void startFrom(Checkpoint checkpoint) throws IOException {
    finder.restore(checkpoint.finder());
    lists.restore(checkpoint);
    if (sampler != null) {
      sampler.restart();
    }
  }

  /**
   * Stops between two tapes and leaves the rest to another reader. The caller must know that a line
   * end comes next, or that this place is between two tags with at most white space after it;
   * otherwise it would be unclear whose a comment on this line is. Returns null, and may go on
   * reading, if the place is in a record or among trivia that is still waiting.
   */
  public @Nullable Checkpoint stop() throws IOException {
    return isInRecord() ? null : lists.stop(finder.state());
  }

  /** Tells whether a record is open that only a later token may end. */
  public boolean mayAwaitSiblings() {
    return inRecord && rules.hasUnits();
  }

  /**
   * Tells whether the open record has taken its last sibling, given the tokens that follow. If so,
   * {@link #endSiblings} lets the reader {@link #stop} here.
   */
  public boolean hasAllSiblings(Tape next) {
    return inRecord && finder.wouldEndUnits(next);
  }

  /** Ends the record that may still take siblings, if there is one. */
  public void endSiblings() throws IOException {
    endUnits(finder.endUnitsNow(), position);
  }

  /** Tells whether there may be lists inside records. */
  public boolean holdsRecords() {
    return rules.holdsRecords();
  }

  @Override
  public void read(Tape next) throws IOException {
    tape = next;
    if (repeats != null) {
      repeats.read(tape, locator);
    }
    lists.moveTo(tape, 0);
    int token = 0;
    while (token < tape.count()) {
      token = inRecord && !rules.holdsRecords() ? pass(token, false) : take(token);
    }
    position = token;
    held.keep();
    if (!inRecord) {
      lists.flush(position);
    }
    if (lists.hasEntry()) {
      lists.entry().place(); // the locator forgets this tape with the next
    }
    if (sampler != null) {
      sampler.endTape(tape);
    }
  }

  @Override
  public void finish(Place document) throws IOException {
    endUnseenParent();
    if (repeats != null && !presetGate.isAllOff()) {
      repeats.finish();
    }
    if (rules.drops() && !policy.has(Trait.MERGES)) {
      context
          .diagnostics()
          .requireSafeDrops(context.rules().stream().filter(policy::drops).toList(), document);
    }
  }

  public boolean isInRecord() {
    return inRecord;
  }

  @Override
  public @Nullable Place openRecord() {
    if (held.isOpen()) {
      return held.place();
    }
    return inRecord && lists.hasEntry() ? lists.entry().place() : null;
  }

  // For the filters, whose input may be a fragment and whose output is wanted event by event

  /**
   * Says that top-level elements may be records with siblings: in a fragment, or a root to wrap.
   */
  public void allowSeveralRoots() {
    finder.allowSeveralRoots();
  }

  /** Ends the lists in the open element. Its next record will start a new one. */
  public void endLists() throws IOException {
    endUnits(finder.endUnitsNow(), position);
    lists.endLists(position);
  }

  /** Says that what is around the top-level elements, whose start was never seen, ends here. */
  public void endUnseenParent() throws IOException {
    endLists();
    lists.endParent(position);
    finder.leaveUnseenParent();
  }

  /** Tells whether the open element has had records, so that white space in it has to wait. */
  public boolean isAmongRecords() {
    return lists.isAmongRecords();
  }

  /**
   * Tells whether an element that follows a record of the same name, with only white space between,
   * is sure to join that record's list. Reading it then brings no output, and may be put off.
   */
  public boolean namesakesJoin() {
    return rules.namesakesJoin();
  }

  /** Takes one token that is outside the records or in a held one, and returns the next to read. */
  private int take(int token) throws IOException {
    if (!inRecord && listener == null && tape.kind(token) == Kind.SPACE) {
      lists.addSpace(token); // as common as records, and of no concern to the others
      return token + 1;
    }
    if (inRecord && tape.kind(token) == Kind.SPACE) {
      held.add(tape, token, null);
      return token + 1;
    }
    presetGate.take(tape, token, locator);
    int afterPlain =
        inRecord && tape.kind(token) == Kind.START ? finder.endOfPlainElement(tape, token) : token;
    if (afterPlain > token) {
      held.addPlainElement(tape, token, afterPlain);
      return afterPlain;
    }

    finder.take(tape, token);
    endUnits(finder.unitsEnded(), token);
    if (finder.ruleParted() != NO_RULE) {
      guardPartedPair(token);
    }
    if (!inRecord && finder.ruleStarted() != NO_RULE) {
      startRecord(token);
      if (!rules.holdsRecords()) {
        return tape.isFolded(token) ? passFolded(token) : pass(token, true);
      }
    }
    if (!inRecord) {
      addOutsideRecords(token);
    } else if (held.add(tape, token, sortAttributes(token))) {
      releaseHeld(token + 1);
    }
    return token + 1;
  }

  /** A record that takes its siblings along has ended before the first, and so moves without. */
  private void guardPartedPair(int token) throws XmlSortException {
    CompiledRule rule = context.rules().get(finder.ruleParted());
    if (finder.isSwitch()) {
      String text =
          "this switch would part a record from its value; put the comment above the record";
      if (rule.preset() != null) { // which must not change what a file means
        throw new XmlSortException(locator.placeOf(token), text);
      }
      warnOnce(text, token);
    } else if (!inRecord || rule.rule().mixed() != Rule.Mixed.KEEP) { // else all stays put
      warnOnce(
          "text follows a record here, so that record moves without the text and what comes after it",
          token);
    }
  }

  private void warnOnce(String text, int token) throws XmlSortException {
    if (!context.diagnostics().repeat(text)) {
      context.diagnostics().warn(text, locator.placeOf(token), text);
    }
  }

  private void addOutsideRecords(int token) throws IOException {
    if (finder.isSwitch()) {
      lists.endLists(token);
    } else {
      lists.add(token);
    }
    Bytes sortedTag = sortAttributes(token);
    if (sortedTag != null) {
      lists.replace(token, sortedTag);
    }
    if (listener != null) {
      listener.outside(tape, token, locator);
    }
  }

  /** A held record joins its list only once it is complete, since its content may pin it. */
  private void startRecord(int token) throws IOException {
    inRecord = true;
    if (rules.holdsRecords()) {
      lists.flush(token);

      return;
    }
    Entry entry =
        lists.startRecord(finder.ruleStarted(), token, locator, finder.startsAmongText(), false);
    keyReaders[entry.rule()].setAncestors(finder.ancestors());
    if (listener != null) {
      listener.startRecord(entry);
    }
  }

  /**
   * Copies a record straight into its entry, and reads its keys on the way. Returns the next token
   * to read.
   */
  private int pass(int from, boolean startsHere) throws IOException {
    Entry entry = lists.entry();
    KeyReader keys = keyReaders[entry.rule()];
    int next = keys.read(tape, from, tape.count());
    lists.entrySink().see(tape, from, next);
    tape.copy(from, next, entry.body());
    if (!keys.isInRecord()) {
      finder.leave();
      keys.complete(entry);
      lists.endRecord(next);
      inRecord = false;
      if (sampler != null && startsHere) {
        sampler.see(from, next);
      }
    }
    return next;
  }

  /**
   * As {@link #pass}, for a folded record and those that follow it. With only white space between,
   * they are sure to be records of the same list, so the finder need not see them.
   */
  private int passFolded(int first) throws IOException {
    Entry entry = lists.entry();
    KeyReader keys = keyReaders[entry.rule()];
    finder.leave();
    for (int token = first; ; ) {
      int end = token + 2;
      keys.readFolded(tape, token);
      tape.copy(token, end, entry.body());
      keys.complete(entry);
      lists.endRecord(end);
      token = end < tape.count() && tape.kind(end) == Kind.SPACE ? end + 1 : end;
      if (!rules.namesakesJoin() || !tape.isFolded(token) || entry.staysPut()) {
        inRecord = false;
        return end;
      }
      context.diagnostics().countRecord();
      lists.continueList(end, token, locator);
    }
  }

  private void endUnits(int count, int next) throws IOException {
    for (int unit = 0; unit < count; unit++) {
      if (held.endRecord()) {
        releaseHeld(next);
      }
    }
  }

  /** Completes the held record's entry, and reads again what was held beyond its end. */
  private void releaseHeld(int next) throws IOException {
    HeldRecord.Inner record = held.outermost();
    Tape tokens = held.tape();
    lists.moveTo(tokens, held.start());
    boolean pinned = context.rules().get(record.rule).path().pins(tokens, held.start(), held.end());
    // A copy is gone before its entry is added, and the checks rely on a held record being placed.
    boolean placesNow = held.isCopied() || policy.has(Trait.CHECKS);
    Entry entry =
        lists.startRecord(
            record.rule, held.start(), placesNow ? held : locator, record.amongText, pinned);
    if (placesNow) {
      entry.place();
    }
    if (listener != null) {
      listener.startRecord(entry);
    }
    innerLists.complete(held, entry, lists.entrySink());
    inRecord = false;

    lists.moveTo(tokens, held.end());
    lists.endRecord(held.end());
    for (int token = held.end(); token < held.next(); token++) {
      lists.add(token);
      if (listener != null) {
        listener.outside(tokens, token, held);
      }
    }
    lists.flush(held.next());
    lists.moveTo(tape, next);
    held.clear();
  }

  /** Returns the new stored bytes of the token just taken, or null if it stays as it is. */
  private @Nullable Bytes sortAttributes(int token) {
    int rule = tape.kind(token) == Kind.START ? finder.attributeRule() : NO_RULE;
    if (rule == NO_RULE || !tape.hasBytes(token)) {
      return null;
    }
    Bytes sorted = attributeSorter.sort(tape, token, rule);
    if (sorted != null) {
      context.diagnostics().markChanged();
      if (policy.has(Trait.CHECKS) && context.diagnostics().wantsMisplaced()) {
        String name = Quoting.shown(tape.content().name(tape.item(token)));
        String text = "the attributes of " + name + " are out of order";
        context.diagnostics().addMisplaced(locator.placeOf(token), text);
      }
    }
    return sorted;
  }
}
