package io.github.xmlsort.internal.engine;

import static io.github.xmlsort.internal.engine.RecordMatcher.NO_RULE;
import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.Kind;
import io.github.xmlsort.internal.xml.Locator;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.Place;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The tokens of an outermost record, with the records inside it marked. A record is held when
 * something inside it may change, since its keys can be read only after that.
 *
 * <p>Most records are read where they stand, on the reader's tape. One is copied only if it goes on
 * in the next tape, or if one of its tags is rewritten. Its tokens then count from 0.
 *
 * <p>A unit ends with its last element, but only a later token shows that. So the tokens may go on
 * beyond the record's {@link #end}, with white space, comments and instructions that are not part
 * of it.
 */
final class HeldRecord implements Locator {
  /** A record inside the held one: its tokens are {@code [start, end)}. */
  static final class Inner {
    final int rule;

    /** The index of its {@code <identify>}, or NO_RULE. */
    final int identity;

    int start;
    int end;

    /** Its parent holds text, before or after it, or preserves its white space. */
    boolean amongText;

    /** See {@link RecordFinder#ancestors}. */
    final List<Map<String, String>> ancestors;

    /** No other record in its parent has more tokens than this. */
    int largestRival = Integer.MAX_VALUE;

    /** Another record in its parent may have the same local name. */
    boolean hasNamesake = true;

    private final long nameBits;
    private final int parentDepth;

    private Inner(RecordFinder finder, int start, long nameBits) {
      this.nameBits = nameBits;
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

  private static final int FIRST_CAPACITY = 256;

  /** A table larger than this served one unusual record, and is not kept for the next. */
  private static final int KEPT_CAPACITY = 1 << 20;

  private final RecordFinder finder;
  private final Locator source;
  private final Tape copy = new Tape();
  private final List<Inner> records = new ArrayList<>();
  private final ArrayDeque<Inner> open = new ArrayDeque<>();

  /** The records whose parent is open, and may yet turn out to hold text or rivals. */
  private final List<Inner> inOpenParents = new ArrayList<>();

  // The next four tables count from the record's first token.

  /** The comments that switch sorting off or on. */
  private final BitSet switches = new BitSet();

  /** The tokens whose place someone may ask for. */
  private final BitSet toPlace = new BitSet();

  /** Where those tokens stand in the input. Few records are asked, so it is filled on demand. */
  private final List<@Nullable Place> places = new ArrayList<>();

  /**
   * Gives the end tag for each start tag. Until an element ends, its entry holds the start tag of
   * its parent instead, so the table also serves as the stack of open elements.
   */
  private int[] endTags = new int[FIRST_CAPACITY];

  private Tape tape = copy;
  private @Nullable Inner outermost;
  private @Nullable Place place;
  private int start;
  private int next;
  private int openTag;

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

  int start() {
    return start;
  }

  /** Returns the token after the last one that was added. */
  int next() {
    return next;
  }

  int endTagOf(int startTag) {
    return start + endTags[startTag - start];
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

  boolean isOpen() {
    return outermost != null;
  }

  /** Returns where it starts, which is worked out only on demand. */
  Place place() {
    if (place == null) {
      place = source.placeOf(start);
    }
    return place;
  }

  boolean hasSwitches() {
    return !switches.isEmpty();
  }

  boolean isSwitch(int token) {
    return switches.get(token - start);
  }

  /** Knows the start tags of all its records, and the markup beyond the {@link #end}. */
  @Override
  public Place placeOf(int token) {
    if (token == start) {
      return place();
    }
    placeAll();
    return requireNonNull(places.get(token - start));
  }

  /**
   * Adds a token, with other stored bytes if some are given. Tells whether it ends the held record.
   */
  boolean add(Tape from, int token, @Nullable Bytes stored) {
    Kind kind = from.kind(token);
    if (outermost == null) {
      tape = from;
      start = token;
      next = token;
      outermost = new Inner(finder, start, 0);
    } else if (kind != Kind.TEXT && kind != Kind.SPACE) {
      mark(from, token);
    }
    if (stored != null || isCopied()) {
      keep();
      places.add(toPlace.get(next - start) ? source.placeOf(token) : null);
      if (stored == null) {
        copy.addCopies(from, token, token + 1);
      } else {
        copy.stored().write(stored);
        copy.addCopy(from, token);
      }
    }
    next++;
    if (kind == Kind.START) {
      startElement();
    }
    return kind == Kind.END && endElement();
  }

  /**
   * Adds an element that the finder has {@linkplain RecordFinder#endOfPlainElement passed over}.
   */
  void addPlainElement(Tape from, int first, int after) {
    int tag = next - start;
    next += after - first;
    end = next;
    reserveEndTag(tag);
    endTags[tag] = next - 1 - start;
    if (isCopied()) {
      placeAll();
      copy.addCopies(from, first, after);
    }
  }

  /** Copies the tokens so far, if any, so that the reader's tape may be refilled. */
  void keep() {
    if (isCopied()) {
      return;
    }
    place();
    placeAll();
    copy.addCopies(tape, start, next);
    tape = copy;
    for (Inner inner : records) {
      inner.start -= start;
      inner.end -= start;
    }
    outermost().start = 0;
    end -= start;
    next -= start;
    start = 0;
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
    if (isCopied()) {
      copy.restart();
      copy.stored().clear();
    }
    if (endTags.length > KEPT_CAPACITY) {
      endTags = new int[FIRST_CAPACITY];
    }
    tape = copy;
    outermost = null;
    place = null;
    records.clear();
    inOpenParents.clear();
    switches.clear();
    toPlace.clear();
    places.clear();
  }

  boolean isCopied() {
    return tape.equals(copy);
  }

  /** Notes what the finder says of the markup that is about to be added. */
  private void mark(Tape from, int token) {
    if (finder.ruleStarted() != NO_RULE) {
      Inner inner = new Inner(finder, next, from.content().nameBits(from.item(token)));
      records.add(inner);
      open.push(inner);
      inOpenParents.add(inner);
      toPlace.set(next - start);
    } else if (from.kind(token) == Kind.COMMENT || from.kind(token) == Kind.OTHER) {
      switches.set(next - start, finder.isSwitch());
      toPlace.set(next - start, finder.isBetweenSiblings()); // it may turn out to be outside
    }
  }

  /** Places the tokens in their order, since the reader counts lines quickly only forwards. */
  private void placeAll() {
    for (int token = start + places.size(); token < next; token++) {
      places.add(toPlace.get(token - start) ? source.placeOf(token) : null);
    }
  }

  private void startElement() {
    int tag = next - 1 - start;
    reserveEndTag(tag);
    endTags[tag] = openTag;
    openTag = tag;
  }

  private void reserveEndTag(int tag) {
    if (tag >= endTags.length) {
      endTags = Arrays.copyOf(endTags, 2 * tag);
    }
  }

  private boolean endElement() {
    int parent = endTags[openTag];
    endTags[openTag] = next - 1 - start;
    openTag = parent;
    end = next;
    OpenScopes.Scope element = finder.elementEnded();
    endParent(element.holdsText);
    return element.isRecord && endRecord();
  }

  /** Tells the records in the element that has just ended what only that end could show. */
  private void endParent(boolean holdsText) {
    int first = inOpenParents.size();
    int largest = 0;
    int runnerUp = 0;
    long names = 0;
    long sharedNames = 0;
    while (first > 0 && inOpenParents.get(first - 1).parentDepth > finder.depth()) {
      Inner inner = inOpenParents.get(--first);
      runnerUp = Math.max(runnerUp, Math.min(largest, inner.size()));
      largest = Math.max(largest, inner.size());
      sharedNames |= names & inner.nameBits;
      names |= inner.nameBits;
    }
    for (int last = inOpenParents.size() - 1; last >= first; last--) {
      Inner inner = inOpenParents.remove(last);
      inner.amongText |= holdsText;
      inner.largestRival = inner.size() == largest ? runnerUp : largest;
      inner.hasNamesake = (sharedNames & inner.nameBits) != 0;
    }
  }
}
