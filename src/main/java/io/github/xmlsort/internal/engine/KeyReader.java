package io.github.xmlsort.internal.engine;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.Fingerprint;
import io.github.xmlsort.internal.key.KeyEncoder;
import io.github.xmlsort.internal.key.KeyOrder;
import io.github.xmlsort.internal.key.ReferenceOrder;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.report.XmlSortException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Gives each record of one rule its sort key. A {@link KeyExtractor} finds the values, and a {@link
 * KeyEncoder} turns them into sortable bytes. A value that its type cannot read, such as "n/a"
 * under {@code num}, gets a warning here, where the place of the record is known.
 */
final class KeyReader {
  /** More elements than a message has room for. */
  private static final int ELEMENTS_SHOWN = 32;

  private final KeyOrder order;
  private final KeyExtractor extractor;
  private final KeyEncoder encoder;
  private final Diagnostics diagnostics;
  private final @Nullable NameGuard nameGuard;
  private final ReferenceOrder.@Nullable Ranker ranker;
  private final String[] unreadableCauses;
  private final String[] ambiguityCauses;

  /** For each path that is {@code content()}, what makes its value. Empty if none is. */
  private final @Nullable Fingerprint[] fingerprints;

  private final boolean readsAncestors;
  private final boolean readsPosition;
  private final boolean startsWithName;
  private final boolean drops;

  private boolean argumentsChecked;
  private boolean mayHoldUnknownEntities;

  KeyReader(CompiledRule rule, boolean attributesByName, boolean mayDrop, Diagnostics diagnostics) {
    this.order = rule.order();
    this.extractor =
        new KeyExtractor(order.paths(), attributesByName, mayDrop, diagnostics.coverage(rule));
    this.encoder = order.newEncoder();
    this.diagnostics = diagnostics;
    this.nameGuard = NameGuard.of(order);
    this.ranker =
        rule.rule().like() == null ? null : Objects.requireNonNull(order.reference()).newRanker();
    this.fingerprints = fingerprints(order);
    this.readsPosition = order.hasPosition();
    this.startsWithName = fingerprints.length > 0 && order.startsWithName();
    this.drops = rule.rule().unique();
    this.readsAncestors = order.reachUp() > 0;
    this.mayHoldUnknownEntities = readsAncestors; // from a tape that this reader never sees
    this.unreadableCauses = new String[order.keyCount()];
    this.ambiguityCauses = new String[order.keyCount()];
    for (int key = 0; key < unreadableCauses.length; key++) {
      unreadableCauses[key] = "unreadable " + key + order.label(key) + " in " + rule.path().text();
      ambiguityCauses[key] = "guessed " + key + order.label(key) + " in " + rule.path().text();
    }
  }

  /** Comes before a record's tokens. See {@link KeyExtractor#setAncestors}. */
  void setAncestors(List<Map<String, String>> ancestors) {
    if (readsAncestors) {
      extractor.setAncestors(ancestors);
    }
  }

  /**
   * Comes before the tokens of an inner record, and has {@code content()} read only as far as it
   * may decide the order. Otherwise it would spell out a deep element again at every level above
   * it.
   *
   * @param showsKeys whether the job may also put the key into a message
   */
  void limitContent(HeldRecord.Inner record, boolean staysPut, boolean showsKeys) {
    if (fingerprints.length == 0 || order.reference() != null) {
      return; // with --like, a key is also held against those of another file
    }
    boolean isDecided = staysPut || (startsWithName && !record.hasNamesake);
    int elements = isDecided ? 0 : record.largestRival;
    for (Fingerprint fingerprint : fingerprints) {
      if (fingerprint != null) {
        fingerprint.limitTo(showsKeys ? Math.max(record.largestRival, ELEMENTS_SHOWN) : elements);
      }
    }
  }

  /** Reads tokens of one record, and returns the first that it did not read. */
  int read(Tape tape, int from, int to) {
    mayHoldUnknownEntities |= tape.hasUnknownEntities();
    int next = extractor.read(tape, from, to);
    addToContent(tape, from, next);
    return next;
  }

  /** Reads all of a record that is folded into this token. */
  void readFolded(Tape tape, int token) {
    mayHoldUnknownEntities |= tape.hasUnknownEntities();
    extractor.readFolded(tape.content(), tape.item(token));
  }

  /**
   * Reads tokens of the siblings that the record takes along. They have no say in its keys, except
   * that {@code content()} must not let a pair be dropped for one with another value.
   */
  void readSiblings(Tape tape, int from, int to) {
    if (drops) {
      addToContent(tape, from, to);
    }
  }

  private void addToContent(Tape tape, int from, int to) {
    for (Fingerprint fingerprint : fingerprints) {
      if (fingerprint != null) {
        fingerprint.add(tape, from, to);
      }
    }
  }

  boolean isInRecord() {
    return extractor.isInRecord();
  }

  /** Puts the keys of the record that was just read into its entry. */
  void complete(Entry entry) throws XmlSortException {
    if (!argumentsChecked) {
      remarkOnArguments(entry);
    }
    Bytes[] values = extractor.values();
    if (mayHoldUnknownEntities) {
      for (Bytes value : values) {
        showUnknownEntities(value, entry);
      }
    }
    takeFingerprints(values);
    for (int path = 0; readsPosition && path < values.length; path++) {
      if (order.paths().get(path).isPosition()) {
        values[path].write(Long.toString(entry.position()));
      }
    }
    try {
      encoder.encode(values, entry.key());
    } catch (IllegalArgumentException e) {
      throw new XmlSortException(entry.place(), String.valueOf(e.getMessage()), e);
    }
    if (ranker != null) {
      ranker.rank(entry.key(), entry.ordinal());
    }
    boolean droppable =
        encoder.droppable() && (nameGuard == null || nameGuard.allowsDrop(extractor, encoder));
    entry.setKeys(values, droppable, encoder.allEmpty());
    if (droppable
        && extractor.pathWithRival() >= 0
        && !diagnostics.repeat(Diagnostics.RIVAL_MATCHES)) {
      warnOfRivals(order.paths().get(extractor.pathWithRival()), entry);
    }
    for (long keys = encoder.unreadable() | encoder.ambiguous(); keys != 0; keys &= keys - 1) {
      int key = Long.numberOfTrailingZeros(keys);
      boolean ambiguous = (encoder.ambiguous() & 1L << key) != 0;
      warnOfValue(key, ambiguous ? ambiguityCauses[key] : unreadableCauses[key], entry);
    }
  }

  private static @Nullable Fingerprint[] fingerprints(KeyOrder order) {
    @Nullable Fingerprint[] all = new Fingerprint[0];
    for (int path = 0; path < order.paths().size(); path++) {
      if (order.paths().get(path).isContent()) {
        all = Arrays.copyOf(all, path + 1);
        all[path] = order.newFingerprint(path);
      }
    }
    return all;
  }

  private void takeFingerprints(Bytes[] values) {
    for (int path = 0; path < fingerprints.length; path++) {
      Fingerprint fingerprint = fingerprints[path];
      if (fingerprint != null) {
        values[path].swap(fingerprint.finish());
        fingerprint.clear();
      }
    }
  }

  private void warnOfRivals(KeyPath path, Entry entry) {
    diagnostics.warnIfDropping(
        entry.place(),
        Quoting.shown(path.text())
            + " has several matches in this record, and repeats are dropped by the first alone;"
            + " choose one with a test, as in a[@type='isbn'] or a[1], or add a key such as a[2]");
  }

  private void warnOfValue(int key, String cause, Entry entry) throws XmlSortException {
    if (!diagnostics.repeat(cause)) {
      String written = Quoting.shown(encoder.written(key, entry.values()));
      String subject = "the value " + written + " of " + Quoting.shown(order.label(key));
      String cure = order.cure(key, encoder.text(key, entry.values()));
      diagnostics.warn(cause, entry.place(), subject + " " + cure);
    }
  }

  private void remarkOnArguments(Entry first) throws XmlSortException {
    argumentsChecked = true;
    for (int key = 0; key < order.keyCount(); key++) {
      String text = encoder.ignoredArguments(key);
      if (text != null && !diagnostics.wasSaid(text)) {
        diagnostics.warn(text, first.place(), text);
      }
      String note = encoder.note(key);
      if (note != null && !diagnostics.wasSaid(note)) {
        diagnostics.note(note, first.place(), note);
      }
    }
  }

  private void showUnknownEntities(Bytes value, Entry entry) throws XmlSortException {
    if (!Tape.holdsUnknownEntity(value)) {
      return;
    }
    String text = value.toString();
    int at = text.indexOf(Tape.UNKNOWN_ENTITY);
    text = text.replace(Tape.UNKNOWN_ENTITY, '&');
    value.clear();
    value.write(text);
    if (!diagnostics.repeat(Diagnostics.UNKNOWN_ENTITY_IN_KEY)) {
      diagnostics.warn(
          Diagnostics.UNKNOWN_ENTITY_IN_KEY,
          entry.place(),
          "a key holds "
              + Quoting.shown(text.substring(at, Math.max(at, text.indexOf(';', at)) + 1))
              + ", an entity from outside the document, and is compared as written"
              + diagnostics.worded(
                  Hint.of("; ", Term.DTD_FILE, " reads the declarations from a local file")));
    }
  }

  /**
   * Keeps a name from proving a duplicate where the keys ask for more. Every record has a name, so
   * under {@code name();id} all those without an id would count as copies of the first. The same
   * goes for a count. An attribute of the parent, which all its records share, proves even less.
   */
  private static final class NameGuard {
    // How much a value tells about its record.
    private static final int ANCESTOR = 0;
    private static final int OWN_NAME = 1;
    private static final int INNER_NAME = 2;
    private static final int CONTENT = 3;

    private final KeyOrder order;
    private final int needed;

    private NameGuard(KeyOrder order, int needed) {
      this.order = order;
      this.needed = needed;
    }

    /** Returns null if all values tell as much, so that any of them will do. */
    static @Nullable NameGuard of(KeyOrder order) {
      int least = CONTENT;
      int most = ANCESTOR;
      for (KeyPath path : order.paths()) {
        for (KeyPath.Branch branch : path.branches()) {
          least = Math.min(least, weight(branch));
          most = Math.max(most, weight(branch));
        }
      }
      return least < most ? new NameGuard(order, most) : null;
    }

    /** Tells whether the record just read and encoded has a value of the most telling kind. */
    boolean allowsDrop(KeyExtractor extractor, KeyEncoder encoder) {
      for (int path = 0; path < order.paths().size(); path++) {
        KeyPath.Branch branch = order.paths().get(path).branches().get(extractor.branchTaken(path));
        if (weight(branch) == needed
            && !extractor.values()[path].isEmpty()
            && !encoder.wasEmpty(order.keyOf(path))) {
          return true;
        }
      }
      return false;
    }

    private static int weight(KeyPath.Branch branch) {
      if (branch.up() > 0) {
        return ANCESTOR;
      }
      if (branch.target() == KeyPath.Target.COUNT) {
        return INNER_NAME;
      }
      if (branch.target() != KeyPath.Target.NAME) {
        return CONTENT;
      }
      return branch.steps().isEmpty() ? OWN_NAME : INNER_NAME;
    }
  }
}
