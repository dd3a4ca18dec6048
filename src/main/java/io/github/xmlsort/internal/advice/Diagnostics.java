package io.github.xmlsort.internal.advice;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.ReferenceOrder;
import io.github.xmlsort.internal.xml.parse.TapeReader;
import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * What a run has found so far: its counts, warnings and notes. Only one thread may use it at a
 * time.
 *
 * <p>A message is kept once for each <i>cause</i>, with its first place and a count, so that a
 * million bad values give one line. Another thread or machine works on a {@link #fork}, which is
 * then {@linkplain #join joined} in document order.
 */
public final class Diagnostics implements Report, Serializable {
  private static final long serialVersionUID = 1;

  /** A cause that one package gives and another may withdraw. */
  public static final String UNKNOWN_ENTITY_IN_KEY = "unknown entity";

  /** The cause of the warning that counts only if a record is dropped. */
  public static final String RIVAL_MATCHES = "rival matches";

  private static final int MAX_MISPLACED = 10;

  private final boolean strict;
  private final FrontEnd frontEnd;
  private final Map<String, Message> byCause = new LinkedHashMap<>();
  private final Set<String> withdrawn = new HashSet<>();

  /** The causes that count once in a document, however many of its ranges meet them. */
  private final Set<String> singular = new HashSet<>();

  private final Map<String, Coverage> coverages = new LinkedHashMap<>();

  /** About files that are read once for a run, and so not counted again for each document. */
  private final Set<Message> ofRun = new LinkedHashSet<>();

  private final List<Message> misplaced = new ArrayList<>();
  private long records;
  private long lists;
  private long pinned;
  private boolean changed;
  private boolean dropped;

  public Diagnostics(boolean strict, FrontEnd frontEnd) {
    this.strict = strict;
    this.frontEnd = frontEnd;
  }

  /** For a pass whose messages nobody reads. */
  public Diagnostics() {
    this(false, FrontEnd.JAVA);
  }

  /** Returns the hint as the text of a warning or note should have it. */
  public String worded(Hint hint) {
    return hint.in(frontEnd);
  }

  @Override
  public long records() {
    return records;
  }

  @Override
  public long lists() {
    return lists;
  }

  @Override
  public boolean changed() {
    return changed;
  }

  @Override
  public List<Message> warnings() {
    List<Message> all = new ArrayList<>(ofRun);
    all.addAll(byCause.values());
    if (!dropped) {
      all.remove(byCause.get(RIVAL_MATCHES));
    }
    return List.copyOf(all);
  }

  @Override
  public List<Message> misplaced() {
    return List.copyOf(misplaced);
  }

  public void countRecord() {
    records++;
  }

  /** Returns how many records have stayed because of a comment above them. */
  public long pinned() {
    return pinned;
  }

  void countPinned() {
    pinned++;
  }

  public void countList() {
    lists++;
  }

  public void markChanged() {
    changed = true;
  }

  public boolean dropped() {
    return dropped;
  }

  public void markDropped() {
    changed = true;
    dropped = true;
  }

  /** Gives the warning about {@link #RIVAL_MATCHES}, which is shown only if a record is dropped. */
  public void warnIfDropping(Place place, String text) {
    add(RIVAL_MATCHES, new Message(Message.Kind.WARNING, place, text, 1));
  }

  /** Fails, before any output is committed, if these rules drop records on doubtful grounds. */
  public void requireSafeDrops(List<CompiledRule> dropping, Place document)
      throws XmlSortException {
    for (CompiledRule rule : dropping) {
      List<String> complaints = coverage(rule).mistypedKeys(frontEnd);
      if (!complaints.isEmpty()) {
        String reason = "records would be dropped by a key that looks mistyped: ";
        throw new XmlSortException(document, reason + complaints.get(0));
      }
    }
    Message rivals = byCause.get(RIVAL_MATCHES);
    if (strict && dropped && rivals != null) {
      throw new XmlSortException(rivals.place(), rivals.text());
    }
  }

  /**
   * Counts a cause again and returns true, or returns false if it is new. Callers ask first so that
   * they work out a place and a text only once.
   */
  public boolean repeat(String cause) {
    Message first = byCause.get(cause);
    if (first != null) {
      byCause.put(cause, withMore(first, 1));
    }
    return first != null || withdrawn.contains(cause);
  }

  /** Takes back what was said of a cause, and ignores it from now on. */
  public void withdraw(String cause) {
    withdrawn.add(cause);
    byCause.remove(cause);
  }

  public void warn(String cause, Place place, String text) throws XmlSortException {
    if (strict) {
      throw new XmlSortException(place, text);
    }
    add(cause, new Message(Message.Kind.WARNING, place, text, 1));
  }

  /**
   * As {@link #repeat}, for what each reader of a document finds anew. That is never counted again.
   */
  public boolean wasSaid(String cause) {
    return !singular.add(cause);
  }

  /** Warns once of each kind of violation that a lenient reader has met in its current tape. */
  public void warnOfViolations(TapeReader reader) throws XmlSortException {
    for (TapeReader.Tolerated violation : reader.newlyTolerated()) {
      if (violation.isUndeclaredEntity()) {
        withdraw(UNKNOWN_ENTITY_IN_KEY); // it would say the same again
      }
      if (!wasSaid(violation.kind())) {
        warn(violation.kind(), violation.place(), violation.warning());
      }
    }
  }

  /** Takes over the warnings about the files that the rules are like. */
  public void addReferenceWarnings(List<CompiledRule> rules) {
    for (CompiledRule rule : rules) {
      ReferenceOrder like = rule.order().reference();
      if (like != null) {
        ofRun.addAll(like.warnings());
      }
    }
  }

  public void note(String cause, Place place, String text) {
    add(cause, new Message(Message.Kind.NOTE, place, text, 1));
  }

  /** Tells whether it is still worth describing what is out of order. */
  public boolean wantsMisplaced() {
    return misplaced.size() < MAX_MISPLACED;
  }

  /** As {@link #wantsMisplaced()}, for a record that is judged after what is inside it. */
  public boolean wantsMisplaced(Place place) {
    return wantsMisplaced() || isBefore(place, misplaced.get(MAX_MISPLACED - 1).place());
  }

  /** Keeps document order, although a record is judged only after the records inside it. */
  public void addMisplaced(Place place, String text) {
    changed = true;
    int at = misplaced.size();
    while (at > 0 && isBefore(place, misplaced.get(at - 1).place())) {
      at--;
    }
    misplaced.add(at, new Message(Message.Kind.UNSORTED, place, text, 1));
    if (misplaced.size() > MAX_MISPLACED) {
      misplaced.remove(MAX_MISPLACED);
    }
  }

  /** Returns the record of what a rule has matched, which starts out empty. */
  public Coverage coverage(CompiledRule rule) {
    String id = Coverage.idOf(rule);
    Coverage known = coverages.get(id);
    if (known == null) {
      known = new Coverage(rule);
      coverages.put(id, known);
    }
    return known;
  }

  /** Adds what was found in another document, but for its misplaced records. */
  public void addAll(Diagnostics other) {
    add(other, false);
  }

  /** Returns diagnostics for a later range of the same document, which another thread will read. */
  public Diagnostics fork() {
    Diagnostics range = new Diagnostics(strict, frontEnd);
    range.changed = changed;
    if (!wantsMisplaced()) {
      range.misplaced.addAll(misplaced);
    }
    for (Map.Entry<String, Coverage> entry : coverages.entrySet()) {
      range.coverages.put(entry.getKey(), entry.getValue().fork());
    }
    return range;
  }

  /**
   * Tells whether the range that comes next has only more of what has been said already. If not, it
   * must be read again in its turn, so that the new message gets its true place and order.
   */
  public boolean canJoin(Diagnostics range) {
    for (String cause : range.byCause.keySet()) {
      if (!byCause.containsKey(cause) && !withdrawn.contains(cause)) {
        return false;
      }
    }
    return withdrawn.containsAll(range.withdrawn)
        && (range.misplaced.isEmpty() || !wantsMisplaced());
  }

  /**
   * Adds what was found in the range that comes next. Its places must be true ones, unless it
   * passes {@link #canJoin}.
   */
  public void join(Diagnostics range) {
    add(range, true);
    singular.addAll(range.singular);
  }

  /** Returns a copy, without misplaced records, whose places have been put through a function. */
  public Diagnostics withPlaces(UnaryOperator<Place> places) {
    Diagnostics copy = new Diagnostics(strict, frontEnd);
    copy.join(this);
    copy.byCause.replaceAll((cause, message) -> moved(message, places));
    copy.ofRun.clear();
    ofRun.forEach(message -> copy.ofRun.add(moved(message, places)));
    return copy;
  }

  /** Tells of paths that match or move nothing, which only the end of the whole run can show. */
  public void warnOfUnmatched(Place place) throws XmlSortException {
    for (Coverage coverage : coverages.values()) {
      for (String complaint : coverage.complaints(frontEnd)) {
        if (!byCause.containsKey(complaint)) {
          warn(complaint, place, complaint);
        }
      }
    }
    noteIdleRules(place);
  }

  public void tell(Listener listener) {
    for (Message message : warnings()) {
      listener.warning(message);
    }
  }

  @Override
  public String toString() {
    return records + " records in " + lists + " lists, " + (changed ? "changed" : "unchanged");
  }

  private void noteIdleRules(Place place) {
    boolean anyMoves = false;
    for (Coverage coverage : coverages.values()) {
      anyMoves |= coverage.has(Coverage.Fact.MOVABLE);
    }
    for (Coverage coverage : coverages.values()) {
      String text = coverage.whyIdle(anyMoves, frontEnd);
      if (text != null && !byCause.containsKey(text)) {
        note(text, place, text);
      }
    }
  }

  private void add(Diagnostics other, boolean sameDocument) {
    records += other.records;
    lists += other.lists;
    pinned += other.pinned;
    changed |= other.changed;
    dropped |= other.dropped;
    ofRun.addAll(other.ofRun);
    for (Map.Entry<String, Message> entry : other.byCause.entrySet()) {
      if (!sameDocument || !singular.contains(entry.getKey())) {
        add(entry.getKey(), entry.getValue());
      }
    }
    for (String cause : other.withdrawn) {
      withdraw(cause);
    }
    for (Map.Entry<String, Coverage> entry : other.coverages.entrySet()) {
      coverages.putIfAbsent(entry.getKey(), new Coverage(entry.getValue()));
      requireNonNull(coverages.get(entry.getKey())).add(entry.getValue(), sameDocument);
    }
  }

  private static Message moved(Message message, UnaryOperator<Place> places) {
    return new Message(
        message.kind(), places.apply(message.place()), message.text(), message.count());
  }

  private void add(String cause, Message message) {
    if (withdrawn.contains(cause)) {
      return;
    }
    Message first = byCause.get(cause);
    byCause.put(cause, first == null ? message : withMore(first, message.count()));
  }

  private static Message withMore(Message first, long more) {
    return new Message(first.kind(), first.place(), first.text(), first.count() + more);
  }

  private static boolean isBefore(Place a, Place b) {
    return a.line() < b.line() || (a.line() == b.line() && a.column() < b.column());
  }
}
