package io.github.xmlsort.internal.engine;

import static io.github.xmlsort.internal.engine.RecordMatcher.NO_RULE;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the tokens of an outermost record, with the records inside it marked. A record is held
 * when something inside it may change, since its keys can be read only after that.
 *
 * <p>A unit ends with its last element, but only a later token shows that. So the copy may go on
 * beyond the record's {@link #end}, with white space, comments and instructions that are not part
 * of it.
 */
final class HeldRecord implements Locator {
  /** A record inside the held one: its tokens are {@code [start, end)}. */
  static final class Inner {
    final int rule;
    final int start;

    /** The index of its {@code <identify>}, or NO_RULE. */
    final int identity;

    int end;

    /** Its parent holds text, before or after it, or preserves its white space. */
    boolean amongText;

    /** See {@link RecordFinder#ancestors}. */
    final List<Map<String, String>> ancestors;

    /** No other record in its parent has more tokens than this. */
    int largestRival = Integer.MAX_VALUE;

    private final int parentDepth;

    private Inner(RecordFinder finder, int start) {
      this.rule = finder.ruleStarted();
      this.start = start;
      this.identity = finder.identityStarted();
      this.parentDepth = finder.depth() - 1;
      this.amongText = finder.startsAmongText();
      this.ancestors = finder.ancestors();
    }

    private int size() {
      return end - start;
    }
  }

  private final RecordFinder finder;
  private final Locator source;
  private final Tape tape = new Tape();
  private final List<Inner> records = new ArrayList<>();
  private final ArrayDeque<Inner> open = new ArrayDeque<>();

  /** The records whose parent is open, and may yet turn out to hold text; the latest is first. */
  private final ArrayDeque<Inner> inOpenParents = new ArrayDeque<>();

  /** The comments that switch sorting off or on. */
  private final BitSet switches = new BitSet();

  /** For each token, where it stands in the input, if anyone may ask. */
  private final List<@Nullable Place> places = new ArrayList<>();

  private @Nullable Inner outermost;

  /** Where the latest element ended. */
  private int end;

  /** The finder must have taken each token that is added. The locator places those tokens. */
  HeldRecord(RecordFinder finder, Locator source) {
    this.finder = finder;
    this.source = source;
  }

  Tape tape() {
    return tape;
  }

  /** Returns the first token that is not part of the record, once that is complete. */
  int end() {
    return end;
  }

  /** Returns the records inside it, in the order of their start tags. */
  List<Inner> records() {
    return records;
  }

  /** Describes the held record itself, but for its end. */
  Inner outermost() {
    return requireNonNull(outermost);
  }

  boolean hasSwitches() {
    return !switches.isEmpty();
  }

  boolean isSwitch(int token) {
    return switches.get(token);
  }

  /** Knows the start tags of inner records, and the markup beyond the {@link #end}. */
  @Override
  public Place placeOf(int token) {
    return Objects.requireNonNull(places.get(token));
  }

  /**
   * Adds a token, with other stored bytes if some are given. Tells whether it ends the held record.
   */
  boolean add(Tape from, int token, @Nullable Bytes stored) throws IOException {
    Kind kind = from.kind(token);
    boolean startsInner = finder.ruleStarted() != NO_RULE && tape.count() > 0;
    if (startsInner) {
      startInner();
    } else if (tape.count() == 0) {
      outermost = new Inner(finder, 0);
    } else if (finder.isSwitch()) {
      switches.set(tape.count());
    }
    boolean mayBeOutside =
        (kind == Kind.COMMENT || kind == Kind.OTHER) && finder.isBetweenSiblings();
    places.add(startsInner || mayBeOutside ? source.placeOf(token) : null);
    copy(from, token, stored);
    return kind == Kind.END && endElement();
  }

  /** The innermost open record ends with the latest element. Tells whether it is the held one. */
  boolean endRecord() {
    Inner inner = open.poll();
    if (inner != null) {
      inner.end = end;
    }
    return inner == null;
  }

  void clear() {
    tape.restart();
    tape.stored().clear();
    records.clear();
    inOpenParents.clear();
    switches.clear();
    places.clear();
  }

  private void startInner() {
    Inner inner = new Inner(finder, tape.count());
    records.add(inner);
    open.push(inner);
    inOpenParents.push(inner);
  }

  private void copy(Tape from, int token, @Nullable Bytes stored) throws IOException {
    if (stored == null) {
      from.copy(token, token + 1, tape.stored());
    } else {
      tape.stored().write(stored);
    }
    tape.addCopy(from, token);
    if (from.hasUnknownEntities()) {
      tape.markUnknownEntities();
    }
  }

  private boolean endElement() {
    end = tape.count();
    OpenScopes.Scope element = finder.elementEnded();
    endParent(element.holdsText);
    return element.isRecord && endRecord();
  }

  /** Tells the records in the element that has just ended what only that end could show. */
  private void endParent(boolean holdsText) {
    Inner largest = null;
    int runnerUp = 0;
    while (!inOpenParents.isEmpty() && inOpenParents.getFirst().parentDepth > finder.depth()) {
      Inner inner = inOpenParents.pop();
      inner.amongText |= holdsText;
      if (largest == null) {
        largest = inner;
      } else {
        runnerUp = Math.max(runnerUp, Math.min(largest.size(), inner.size()));
        largest = inner.size() > largest.size() ? inner : largest;
      }
    }
    if (largest != null) {
      largest.largestRival = runnerUp;
    }
  }
}
