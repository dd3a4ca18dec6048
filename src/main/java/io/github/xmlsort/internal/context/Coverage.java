package io.github.xmlsort.internal.context;

import io.github.xmlsort.internal.error.FrontEnd;
import io.github.xmlsort.internal.error.Hint;
import io.github.xmlsort.internal.error.Term;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.key.syntax.Nearest;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Which of a rule's paths have matched anything, and the names to suggest for the others. */
public final class Coverage {
  /** Its part of a {@link Diagnostics.Snapshot}. */
  record State(
      boolean recordMatched,
      boolean keysRead,
      List<Boolean> keyMatched,
      Mobility mobility,
      SeenNames inDocument,
      SeenNames inRecords)
      implements Serializable {}

  private final CompiledRule rule;
  private final FrontEnd frontEnd;
  private final List<KeyPath> keyPaths;
  private final boolean[] keyMatched;
  private final SeenNames inDocument = new SeenNames();
  private final SeenNames inRecords = new SeenNames();
  private final Mobility mobility = new Mobility();
  private int unmatchedKeys;
  private boolean recordMatched;
  private boolean keysRead;

  Coverage(CompiledRule rule, FrontEnd frontEnd) {
    this.frontEnd = frontEnd;
    this.rule = rule;
    this.keyPaths = rule.order().paths();
    this.keyMatched = new boolean[keyPaths.size()];
    for (int path = 0; path < keyMatched.length; path++) {
      keyMatched[path] = rule.order().hasDefault(path); // it need not match
      unmatchedKeys += keyMatched[path] ? 0 : 1;
    }
  }

  public boolean lacksRecords() {
    return !recordMatched;
  }

  public boolean lacksKeys() {
    return unmatchedKeys > 0;
  }

  public SeenNames inDocument() {
    return inDocument;
  }

  public SeenNames inRecords() {
    return inRecords;
  }

  public Mobility mobility() {
    return mobility;
  }

  public void markRecord() {
    recordMatched = true;
  }

  /** Notes that a key path was tried on a record. */
  public void markKey(int path, boolean matched) {
    keysRead = true;
    if (matched && !keyMatched[path]) {
      keyMatched[path] = true;
      unmatchedKeys--;
    }
  }

  /** Returns a sentence for each key path that was tried and never matched. */
  public List<String> keyComplaints() {
    List<String> complaints = new ArrayList<>();
    for (int i = 0; keysRead && i < keyMatched.length; i++) {
      if (!keyMatched[i]) {
        String path = Quoting.shown(keyPaths.get(i).text());
        complaints.add(
            "the key " + path + " matches nothing in any record" + cure(keyPaths.get(i)));
      }
    }
    return complaints;
  }

  /** Fails if records would be dropped by a key that has never matched. */
  void requireKeysToDropBy(Place document) throws XmlSortException {
    List<String> complaints = keyComplaints();
    if (!complaints.isEmpty() && rule.preset() == null) {
      String reason = "records would be dropped by a key that looks mistyped: ";
      throw new XmlSortException(document, reason + complaints.get(0));
    }
  }

  List<String> complaints() {
    if (rule.preset() != null) {
      return List.of(); // it is written for all files of a format, not for this one
    }
    if (recordMatched) {
      return keyComplaints();
    }
    String path = Quoting.shown(rule.path().text());
    return List.of("the record path " + path + " matches nothing" + cure(rule.path()));
  }

  CompiledRule rule() {
    return rule;
  }

  /** Is the same for rules that match the same things. */
  String paths() {
    StringBuilder text = new StringBuilder(rule.path().text()).append('\0').append(rule.preset());
    for (int path = 0; path < keyMatched.length; path++) {
      text.append('\0').append(keyPaths.get(path).text());
      text.append(rule.order().hasDefault(path) ? ",default" : "");
    }
    return text.toString();
  }

  void addAll(Coverage other) {
    addMatches(other);
    mobility.addAll(other.mobility);
    inDocument.addAll(other.inDocument);
    inRecords.addAll(other.inRecords);
  }

  /** See {@link Diagnostics#fork}. The range need not look for what has been found. */
  Coverage fork() {
    Coverage range = new Coverage(rule, frontEnd);
    range.addMatches(this);
    range.inDocument.closeIfFull(inDocument);
    range.inRecords.closeIfFull(inRecords);
    return range;
  }

  void join(Coverage range) {
    addMatches(range);
    mobility.join(range.mobility);
    inDocument.join(range.inDocument);
    inRecords.join(range.inRecords);
  }

  State state() {
    Coverage copy = new Coverage(rule, frontEnd);
    copy.join(this);
    List<Boolean> matched = new ArrayList<>();
    for (boolean each : keyMatched) {
      matched.add(each);
    }
    return new State(
        recordMatched, keysRead, matched, copy.mobility, copy.inDocument, copy.inRecords);
  }

  /** Must come before anything is marked. */
  void restore(State state) {
    recordMatched = state.recordMatched();
    for (int i = 0; state.keysRead() && i < keyMatched.length; i++) {
      markKey(i, state.keyMatched().get(i));
    }
    mobility.addAll(state.mobility());
    inDocument.join(state.inDocument());
    inRecords.join(state.inRecords());
  }

  private void addMatches(Coverage other) {
    recordMatched |= other.recordMatched;
    for (int i = 0; other.keysRead && i < keyMatched.length; i++) {
      markKey(i, other.keyMatched[i]);
    }
  }

  private String cure(RecordPath path) {
    List<String> wanted = new ArrayList<>();
    for (RecordPath.Branch branch : path.branches()) {
      addNames(branch.steps(), wanted);
    }
    return cure(wanted, inDocument);
  }

  private String cure(KeyPath path) {
    List<String> wanted = new ArrayList<>();
    for (KeyPath.Branch branch : path.branches()) {
      addNames(branch.steps(), wanted);
      NameTest attribute = branch.attribute();
      if (attribute != null && attribute.local() != null && branch.up() == 0) {
        wanted.add("@" + attribute.local());
      }
    }
    return cure(wanted, inRecords);
  }

  private static void addNames(List<Step> steps, List<String> names) {
    for (Step step : steps) {
      if (step.name().local() != null) {
        names.add(step.name().local());
      }
    }
  }

  private String cure(List<String> wanted, SeenNames seen) {
    for (String name : wanted) {
      String nearest = seen.names().contains(name) ? null : Nearest.to(name, seen.names());
      if (nearest != null) {
        return "; did you mean " + Quoting.shown(nearest) + "?";
      }
    }
    return Hint.of("; ", Term.INSPECT, " shows what there is").in(frontEnd);
  }
}
