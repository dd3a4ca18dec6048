package io.github.xmlsort.internal.engine;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.sort.Entries;
import io.github.xmlsort.internal.sort.ExternalSorter;
import io.github.xmlsort.internal.xml.Content;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Warns of records that have one identity, for {@code --warn-repeats}. They may stand in different
 * lists, or be records that no rule sorts. So it follows all tokens by itself, gives each identity
 * to an external sorter, and looks for equal neighbours there when the document ends.
 */
final class RepeatWatch {
  private static final int NO_RULE = RecordMatcher.NO_RULE;
  private static final int MOST_NAMED = 10;
  private static final String FURTHER = "further repeats";

  /** An open element, or at the bottom the document. */
  private record Open(Bytes scope, Map<String, String> forKeys) {}

  /** An open record, whose keys are being read. */
  private record Reading(int rule, KeyReader keys, String name, Place place, Bytes scope) {}

  private record Repeat(Place place, String text) {}

  private final List<CompiledRule> rules = new ArrayList<>();
  private final Diagnostics diagnostics;
  private final Diagnostics unread = new Diagnostics();
  private final RecordMatcher matcher;
  private final @Nullable AncestorAttributes ancestors;
  private final ExternalSorter sorter;
  private final List<ArrayDeque<KeyReader>> idle = new ArrayList<>();
  private final List<KeyEncoder> spellers = new ArrayList<>();
  private final ArrayDeque<Open> open = new ArrayDeque<>(List.of(new Open(new Bytes(), Map.of())));
  private final ArrayDeque<Reading> readings = new ArrayDeque<>();
  private final Entry entry = new Entry();
  private final Bytes key = new Bytes();

  /** The siblings of a record are not told apart by their path, so then no parents are. */
  private final boolean hasUnits;

  private long scopes;

  RepeatWatch(SortContext context, boolean hasUnits) {
    rules.addAll(CompiledRule.identitiesOf(context.rules()));
    context.rules().stream()
        .filter(rule -> rule.rule().warnRepeats())
        .forEach(rule -> rules.add(rule.forFinding()));
    for (CompiledRule rule : rules) {
      idle.add(new ArrayDeque<>());
      spellers.add(rule.order().newEncoder());
    }
    this.diagnostics = context.diagnostics();
    this.matcher = new RecordMatcher(rules, true, unread);
    this.ancestors = AncestorAttributes.of(rules, true);
    this.sorter = context.workspace().newSorter(null);
    this.hasUnits = hasUnits;
  }

  void read(Tape tape, Locator locator) throws IOException {
    for (int token = 0; token < tape.count(); token++) {
      if (tape.kind(token) == Kind.START) {
        enter(tape, token, locator);
      }
      for (Reading reading : readings) {
        reading.keys().read(tape, token, token + 1);
      }
      if (!readings.isEmpty() && !readings.getFirst().keys().isInRecord()) {
        add(readings.pop());
      }
      if (tape.kind(token) == Kind.END && open.size() > 1) {
        open.pop();
      }
    }
  }

  /** Gives the warnings, the earliest first. */
  void finish() throws IOException {
    TreeSet<Repeat> named =
        new TreeSet<>(
            Comparator.comparingLong((Repeat repeat) -> repeat.place().line())
                .thenComparingLong(repeat -> repeat.place().column())
                .thenComparing(Repeat::text));
    String[] first = {};
    long count = 0;
    key.clear();
    for (Entries sorted = sorter.sorted(); sorted.next(); ) {
      String[] parts =
          new String(sorted.array(), sorted.payloadOffset(), sorted.payloadLength(), UTF_8)
              .split("\0", -1);
      if (!Arrays.equals(
          key.array(),
          0,
          key.length(),
          sorted.array(),
          sorted.keyOffset(),
          sorted.keyOffset() + sorted.keyLength())) {
        key.clear();
        key.write(sorted.array(), sorted.keyOffset(), sorted.keyLength());
        first = parts;
        continue;
      }
      count++;
      named.add(
          new Repeat(
              new Place(parts[0], Long.parseLong(parts[1]), Long.parseLong(parts[2])),
              parts[3]
                  + " repeats the one at line "
                  + first[1]
                  + ", column "
                  + first[2]
                  + "; remove or rename one of them"));
      if (named.size() > MOST_NAMED) {
        named.pollLast();
      }
    }
    for (Repeat repeat : named) {
      diagnostics.warn(repeat.toString(), repeat.place(), repeat.text());
    }
    if (count > MOST_NAMED) {
      Place file = new Place(named.first().place().file(), 0, 0);
      diagnostics.warn(FURTHER + file, file, (count - MOST_NAMED) + " more records are repeats");
    }
  }

  /** A record is a scope of its own. Any other parent shares one with all that have its path. */
  private void enter(Tape tape, int token, Locator locator) {
    Content content = tape.content();
    int tag = tape.item(token);
    int rule = matcher.enter(content, tag, open.size());
    Bytes scope = new Bytes();
    if (rule != NO_RULE || hasUnits) {
      scope.write(Long.toString(++scopes));
    } else {
      scope.write(open.getFirst().scope());
      scope.write('/');
      content.appendLocalName(tag, scope);
    }
    if (rule != NO_RULE) {
      KeyReader keys =
          idle.get(rule).isEmpty()
              ? new KeyReader(rules.get(rule), true, false, unread)
              : idle.get(rule).pop();
      keys.setAncestors(ancestors == null ? List.of() : open.stream().map(Open::forKeys).toList());
      readings.push(
          new Reading(
              rule, keys, content.localName(tag), locator.placeOf(token), open.getFirst().scope()));
    }
    open.push(new Open(scope, ancestors == null ? Map.of() : ancestors.pick(content, tag)));
  }

  /** A record counts only if its keys are good enough that {@code -u} could drop it. */
  private void add(Reading record) throws IOException {
    Place place = record.place();
    entry.begin(record.rule(), token -> place, 0);
    entry.setPosition(entry.position() + 1); // no two records have one place
    record.keys().complete(entry);
    if (entry.isDroppable()) {
      key.set(record.scope());
      key.write(0);
      key.write(record.rule());
      key.write(entry.key());
      List<String> values = new ArrayList<>();
      for (int i = 0; i < rules.get(record.rule()).order().keyCount(); i++) {
        values.add(spellers.get(record.rule()).written(i, entry.values()));
      }
      sorter.add(
          key,
          Bytes.of(
              String.join(
                  "\0",
                  place.file(),
                  Long.toString(place.line()),
                  Long.toString(place.column()),
                  Quoting.record(record.name(), values))));
    }
    idle.get(record.rule()).push(record.keys());
  }
}
