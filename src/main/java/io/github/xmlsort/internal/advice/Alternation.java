package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.report.Place;
import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether a rule's records and other elements take turns in a parent, as the keys and
 * values of a plist do. Gathering such records would give each the wrong partner, so the note about
 * their split list must name the element that opens each pair instead.
 *
 * <p>It looks at <i>runs</i> of other elements: in {@code dt dd dd dt dd}, the rule {@code dd} sees
 * two. They take turns if there are two runs or more, and either a name comes back or the records
 * all stand alone.
 */
final class Alternation {
  /** Its part of a {@link ListAdvisor.State}. */
  record State(int facts, List<String> names, @Nullable Place firstSplit) implements Serializable {}

  // The bits of "facts"
  private static final int HAS_RECORD = 1;
  private static final int AFTER_RECORD = 1 << 1;
  private static final int RECORDS_TOUCH = 1 << 2;
  private static final int ONE_RUN = 1 << 3;
  private static final int TWO_RUNS = 1 << 4;
  private static final int FIRST_RETURNS = 1 << 5;
  private static final int LEADING_RETURNS = 1 << 6;
  private static final int SEPARATOR_RETURNS = 1 << 7;
  private static final int ANY_RETURNS = FIRST_RETURNS | LEADING_RETURNS | SEPARATOR_RETURNS;

  /** The names of the first and the last element before the first record, if there are any. */
  private final Bytes first = new Bytes();

  private final Bytes leading = new Bytes();

  /** The name of the first other element after a record. */
  private final Bytes separator = new Bytes();

  private int facts;
  private @Nullable Place firstSplit;

  /** A record starts. The names are those of the parent's first and latest child before it. */
  void addRecord(Bytes firstChild, Bytes latestChild) {
    if (!has(HAS_RECORD)) {
      first.set(firstChild);
      leading.set(latestChild);
      separator.clear();
      facts = HAS_RECORD | (latestChild.isEmpty() ? 0 : ONE_RUN);
    }
    facts |= AFTER_RECORD | (has(AFTER_RECORD) ? RECORDS_TOUCH : 0);
  }

  /** As {@link #addRecord}, for one that comes straight after another. */
  void addNeighbour() {
    facts |= RECORDS_TOUCH;
  }

  void addOther(Bytes name) {
    if (!has(HAS_RECORD)) {
      return;
    }
    if (has(AFTER_RECORD)) {
      facts |= has(ONE_RUN) ? TWO_RUNS : ONE_RUN;
      facts |= name.contentEquals(separator) ? SEPARATOR_RETURNS : 0;
      if (separator.isEmpty()) {
        separator.set(name);
      }
    }
    facts &= ~AFTER_RECORD;
    facts |= name.contentEquals(first) ? FIRST_RETURNS : 0;
    facts |= name.contentEquals(leading) ? LEADING_RETURNS : 0;
  }

  /** The record that is about to be added starts a new list that nobody asked for. */
  void markSplit(ListAdvisor.Seen entry) {
    if (firstSplit == null && !separator.isEmpty() && has(HAS_RECORD)) {
      firstSplit = entry.place();
    }
  }

  /** Returns where the list was first split, if records and other elements have taken turns. */
  @Nullable Place splitByTurns() {
    return has(TWO_RUNS) && (has(ANY_RETURNS) || !has(RECORDS_TOUCH)) ? firstSplit : null;
  }

  String separator() {
    return separator.toString();
  }

  /**
   * Returns the name of the element that opens each pair, or null if the records do. What ends the
   * parent opens no pair.
   */
  @Nullable String opener(Bytes lastChild) {
    if (has(AFTER_RECORD)) {
      return separator.toString();
    }
    if (has(FIRST_RETURNS) && !first.contentEquals(lastChild)) {
      return first.toString();
    }
    return has(LEADING_RETURNS) && !leading.contentEquals(lastChild) ? leading.toString() : null;
  }

  void clear() {
    facts = 0;
    firstSplit = null;
  }

  State state() {
    List<String> names = List.of(first.toString(), leading.toString(), separator.toString());
    return new State(facts, has(HAS_RECORD) ? names : List.of("", "", ""), firstSplit);
  }

  void restore(State state) {
    facts = state.facts();
    first.set(Bytes.of(state.names().get(0)));
    leading.set(Bytes.of(state.names().get(1)));
    separator.set(Bytes.of(state.names().get(2)));
    firstSplit = state.firstSplit();
  }

  private boolean has(int anyOf) {
    return (facts & anyOf) != 0;
  }
}
