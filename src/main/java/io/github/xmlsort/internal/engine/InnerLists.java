package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Arranges the lists inside a held record, innermost first, and reads each record's keys once all
 * that is inside it has its final order.
 *
 * <p>The content of a record is treated like a small document: it has a {@link ListBuilder} and a
 * sink of its own, whose output is that record's body. The tokens are never moved. What is sorted
 * is {@link TokenRanges}, which become bytes only for the outermost record.
 */
final class InnerLists {
  /** So many levels keep their buffers for the next record, however large those have grown. */
  private static final int KEPT_LEVELS = 4;

  private final SortContext context;
  private final ReaderPolicy policy;
  private final boolean showsKeys;
  private final RuleSummary rules;
  private final RecordSink sink;
  private final KeyReader[] keyReaders;
  private final @Nullable Identifier identifier;
  private final TokenRanges writer = new TokenRanges();

  /** The tokens of the outermost record in their new order. */
  private final Bytes result = new Bytes();

  /** The first is for the content of the outermost record, the next for a record in that, etc. */
  private final List<ListBuilder> builders = new ArrayList<>();

  /** The inner records around the current token, innermost first. */
  private final ArrayDeque<HeldRecord.Inner> open = new ArrayDeque<>();

  /** Numbers the records as they start, since their keys are read from the inside out. */
  private long started;

  /** If so, any record in the held one may hold records that are switched off. */
  private boolean hasSwitches;

  InnerLists(
      SortContext context,
      ReaderPolicy policy,
      RuleSummary rules,
      RecordSink sink,
      KeyReader[] keyReaders) {
    this.context = context;
    this.policy = policy;
    this.showsKeys = !policy.has(Trait.SORTS) || policy.has(Trait.CHECKS);
    this.rules = rules;
    this.sink = sink;
    this.keyReaders = keyReaders;
    this.identifier =
        rules.dropsByIdentity() ? new Identifier(context.rules(), rules.identities()) : null;
  }

  /** Gives the entry of the held record its body and its keys. */
  void complete(HeldRecord held, Entry entry, ListSink list) throws IOException {
    Tape tape = held.tape();
    entry.setOrdinal(++started);
    hasSwitches = held.hasSwitches();
    result.clear();
    if (held.records().isEmpty()) {
      writer.write(held.start(), held.end(), result);
    } else {
      arrange(held);
    }
    keyReaders[entry.rule()].setAncestors(held.outermost().ancestors);
    readKeys(tape, held.outermost(), result, 0, entry, list);
    entry.body().reserve(tape.start(held.end()) - tape.start(held.start()));
    for (int at = 0; at < result.length(); at += TokenRanges.SIZE) {
      tape.copy(TokenRanges.from(result, at), TokenRanges.to(result, at), entry.body());
    }
  }

  private void arrange(HeldRecord held) throws IOException {
    Tape tape = held.tape();
    List<HeldRecord.Inner> records = held.records();
    ListBuilder builder = startContent(tape, held.start());
    int next = 0;
    int token = held.start();
    while (token < held.end()) {
      HeldRecord.Inner starting =
          next < records.size() && records.get(next).start == token ? records.get(next++) : null;
      int nextRecord = next < records.size() ? records.get(next).start : held.end();
      if (starting == null) {
        token = add(held, builder, token, nextRecord);
      } else if (nextRecord >= starting.end && !hasSwitches) { // nothing in it can move
        writer.write(token, starting.end, startRecord(held, builder, starting).body());
        endRecord(tape, builder, starting);
        token = starting.end;
      } else {
        startRecord(held, builder, starting);
        open.push(starting);
        builder = startContent(tape, token);
      }
      while (!open.isEmpty() && open.getFirst().end == token) {
        builder = endOpenRecord(tape, token);
      }
    }
    endContent(builder, held.end());
  }

  /** Adds a token that starts no record, and returns the next to add. */
  private int add(HeldRecord held, ListBuilder builder, int token, int nextRecord)
      throws IOException {
    if (hasSwitches && held.isSwitch(token)) {
      builder.endLists(token);
      return token + 1;
    }
    builder.add(token);
    // The content of an element without records stays as it is, so the builder need not see it.
    boolean isPlain = held.tape().kind(token) == Kind.START && held.endTagOf(token) < nextRecord;
    return isPlain ? held.endTagOf(token) : token + 1;
  }

  private Entry startRecord(HeldRecord held, ListBuilder around, HeldRecord.Inner inner)
      throws IOException {
    RecordPath path = context.rules().get(inner.rule).path();
    boolean pinned = rules.pins() && path.pins(held.tape(), inner.start, inner.end);
    Entry entry = around.startRecord(inner.rule, inner.start, held, inner.amongText, pinned);
    entry.setOrdinal(++started);
    return entry;
  }

  private ListBuilder startContent(Tape tape, int token) {
    int nesting = open.size();
    if (nesting == builders.size()) {
      Bytes out = nesting == 0 ? result : builders.get(nesting - 1).entry().body();
      builders.add(new ListBuilder(context, policy, rules, sink.insideRecord(out), true));
    }
    ListBuilder builder = builders.get(nesting);
    builder.moveTo(tape, token);
    return builder;
  }

  private static void endContent(ListBuilder builder, int end) throws IOException {
    builder.endParent(end);
    builder.flush(end);
  }

  /** Returns the builder in whose content the record stands. */
  private ListBuilder endOpenRecord(Tape tape, int end) throws IOException {
    ListBuilder inside = builders.get(open.size());
    endContent(inside, end);
    if (open.size() > KEPT_LEVELS) {
      inside.entry().key().release();
      inside.entry().body().release();
    }
    HeldRecord.Inner inner = open.pop();
    ListBuilder around = builders.get(open.size());
    endRecord(tape, around, inner);
    return around;
  }

  private void endRecord(Tape tape, ListBuilder around, HeldRecord.Inner inner) throws IOException {
    keyReaders[inner.rule].setAncestors(inner.ancestors);
    Entry entry = around.entry();
    keyReaders[inner.rule].limitContent(inner, entry.staysPut(), showsKeys);
    readKeys(tape, inner, entry.body(), entry.elementStart(), entry, around.entrySink());
    around.endRecord(inner.end);
  }

  private void readKeys(
      Tape tape, HeldRecord.Inner record, Bytes ranges, int start, Entry entry, ListSink list)
      throws XmlSortException {
    KeyReader keys = keyReaders[entry.rule()];
    for (int at = start; at < ranges.length(); at += TokenRanges.SIZE) {
      int from = TokenRanges.from(ranges, at);
      int to = TokenRanges.to(ranges, at);
      boolean inElement = at == start || keys.isInRecord();
      int siblings = inElement ? keys.read(tape, from, to) : from;
      keys.readSiblings(tape, siblings, to);
      if (siblings < to) {
        entry.markSiblings();
      }
      list.see(tape, from, to);
    }
    keys.complete(entry);
    if (identifier != null) {
      identifier.identify(
          entry, record, tape, ranges, start, started > entry.ordinal() || hasSwitches);
    }
  }
}
