package io.github.xmlsort.internal.advice;

import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.syntax.KeyPath;
import io.github.xmlsort.internal.key.syntax.NameTest;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Step;
import io.github.xmlsort.internal.xml.Content;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What one rule has matched so far. At the end of a run it explains a rule that did nothing: a path
 * that matches no element ("did you mean 'person'?"), or records that can never move because each
 * is alone in its parent.
 */
public final class Coverage implements Serializable {
  private static final long serialVersionUID = 1;

  /** Something that the reader has seen at least once. */
  public enum Fact {
    RECORD_MATCHED,
    KEYS_READ,

    /** The job is to sort. To count or to merge lone records is no mistake. */
    EXPECTED_TO_MOVE,

    /** A record had another in its parent, or stays because the document or the rule says so. */
    MOVABLE,

    ROOT_MATCHED,

    /** An element was no record, because one around it matches the same rule. */
    NESTED,

    /** An element was no record of this rule, because an earlier rule matches it too. */
    SHADOWED,

    FIRST_IN_A_PARENT,
    FIRST_IN_SEVERAL_PARENTS
  }

  /** A path as it was written, and the local names in it. Those of attributes start with @. */
  private record Wanted(String path, List<String> names) implements Serializable {}

  private final Wanted record;
  private final List<Wanted> keys;
  private final boolean isPreset;
  private final boolean hasIdentities;
  private final boolean sortsAttributes;

  private final EnumSet<Fact> facts = EnumSet.noneOf(Fact.class);
  private final BitSet unmatchedKeys = new BitSet();
  private final SeenNames inDocument = new SeenNames();
  private final SeenNames inRecords = new SeenNames();

  Coverage(CompiledRule rule) {
    this.record = wanted(rule.path());
    this.keys = new ArrayList<>();
    this.isPreset = rule.preset() != null || rule.is(CompiledRule.Flag.IDENTIFIES_ONLY);
    this.hasIdentities = !rule.identities().isEmpty();
    this.sortsAttributes = rule.rule().sortAttributes();
    for (KeyPath path : rule.order().paths()) {
      unmatchedKeys.set(keys.size(), !needNotMatch(rule, keys.size()));
      keys.add(wanted(path));
    }
  }

  /** Starts anew for the same rule, but does not look again for the paths that have matched. */
  Coverage(Coverage earlier) {
    this.record = earlier.record;
    this.keys = earlier.keys;
    this.isPreset = earlier.isPreset;
    this.hasIdentities = earlier.hasIdentities;
    this.sortsAttributes = earlier.sortsAttributes;
    facts.addAll(earlier.facts);
    facts.retainAll(EnumSet.of(Fact.RECORD_MATCHED, Fact.KEYS_READ));
    unmatchedKeys.or(earlier.unmatchedKeys);
  }

  /** Returns a text that is the same for rules that match the same things. */
  static String idOf(CompiledRule rule) {
    StringBuilder text = new StringBuilder(rule.path().text()).append('\0').append(rule.preset());
    for (int path = 0; path < rule.order().paths().size(); path++) {
      text.append('\0').append(rule.order().paths().get(path).text());
      text.append(needNotMatch(rule, path) ? ",default" : "");
    }
    return text.toString();
  }

  /**
   * A count of 0 in all records is an answer, but a mistyped name must not drop them in silence.
   */
  private static boolean needNotMatch(CompiledRule rule, int path) {
    return rule.order().hasDefault(path)
        || (rule.order().paths().get(path).isCount() && !rule.rule().unique());
  }

  public void mark(Fact fact) {
    facts.add(fact);
  }

  /** Notes that a key path was tried on a record. */
  public void markKey(int path, boolean matched) {
    facts.add(Fact.KEYS_READ);
    if (matched && lacksKeys()) {
      unmatchedKeys.clear(path);
    }
  }

  public boolean lacksKeys() {
    return !unmatchedKeys.isEmpty();
  }

  /** Tells whether {@link #seeOtherElement} still takes note of anything. */
  public boolean gathersNames() {
    return !has(Fact.RECORD_MATCHED) && inDocument.tags < SeenNames.MAX_TAGS;
  }

  /** Is shown each element that the record path does not match. */
  public void seeOtherElement(Content content, int tag) {
    if (!facts.contains(Fact.RECORD_MATCHED)) {
      inDocument.addElement(content, tag);
    }
  }

  /** Is shown the elements of each record while it {@link #lacksKeys}. */
  public void seeInRecord(Content content, int tag, boolean isRecordItself) {
    if (!isRecordItself) {
      inRecords.addElement(content, tag);
    }
    inRecords.addAttributes(content, tag);
  }

  /** Returns a sentence for each key path that was tried and never matched. */
  public List<String> keyComplaints(FrontEnd frontEnd) {
    List<String> complaints = new ArrayList<>();
    for (int i = 0; has(Fact.KEYS_READ) && i < keys.size(); i++) {
      if (unmatchedKeys.get(i)) {
        String subject = "the key " + Quoting.shown(keys.get(i).path());
        String cure = inRecords.cure(keys.get(i).names(), frontEnd);
        complaints.add(subject + " matches nothing in any record" + cure);
      }
    }
    return complaints;
  }

  /** As {@link #keyComplaints}, but a missing part of a preset's key or of an identity is none. */
  public List<String> mistypedKeys(FrontEnd frontEnd) {
    return isPreset || hasIdentities ? List.of() : keyComplaints(frontEnd);
  }

  /** A preset gets none, since it is written for all files of a format and not for this one. */
  List<String> complaints(FrontEnd frontEnd) {
    if (isPreset) {
      return List.of();
    }
    return has(Fact.RECORD_MATCHED)
        ? keyComplaints(frontEnd)
        : List.of(subject() + " matches nothing" + inDocument.cure(record.names(), frontEnd));
  }

  /**
   * Says why the rule can move nothing, or returns null. Beside rules that do move something, one
   * whose records are alone is just waiting for a second record.
   */
  @Nullable String whyIdle(boolean anyRuleMoves, FrontEnd frontEnd) {
    if (!has(Fact.EXPECTED_TO_MOVE) || has(Fact.MOVABLE) || sortsAttributes || isPreset) {
      return null;
    }
    Hint why = reasonForIdling(anyRuleMoves);
    return why == null ? null : subject() + " can move nothing: " + why.in(frontEnd);
  }

  boolean has(Fact fact) {
    return facts.contains(fact);
  }

  void markFirstInParent() {
    facts.add(has(Fact.FIRST_IN_A_PARENT) ? Fact.FIRST_IN_SEVERAL_PARENTS : Fact.FIRST_IN_A_PARENT);
  }

  /** Returns the coverage for a later range of the same document. */
  Coverage fork() {
    Coverage range = new Coverage(this);
    range.inDocument.closeIfFull(inDocument);
    range.inRecords.closeIfFull(inRecords);
    return range;
  }

  /** One record in each of many documents is no sign of a wrong path, but in many ranges it is. */
  void add(Coverage other, boolean sameDocument) {
    if (sameDocument && other.has(Fact.FIRST_IN_A_PARENT)) {
      markFirstInParent();
    }
    facts.addAll(other.facts);
    unmatchedKeys.and(other.unmatchedKeys);
    inDocument.add(other.inDocument, sameDocument);
    inRecords.add(other.inRecords, sameDocument);
  }

  private String subject() {
    return "the record path " + Quoting.shown(record.path());
  }

  private @Nullable Hint reasonForIdling(boolean anyRuleMoves) {
    if (has(Fact.FIRST_IN_A_PARENT)) {
      return has(Fact.FIRST_IN_SEVERAL_PARENTS) && !anyRuleMoves
          ? Hint.of(
              "each record is the only one in its parent; name the element that repeats,"
                  + " and make this one its key")
          : null;
    }
    if (has(Fact.ROOT_MATCHED) && has(Fact.NESTED)) {
      return Hint.of(
          "it matches the root, and what is inside a record stays;"
              + " give a path that leaves the root out, or add ",
          Term.RECURSIVE);
    }
    if (has(Fact.ROOT_MATCHED)) {
      return Hint.of(
          "it matches only the root, which has no siblings; name the elements inside it",
          Hint.of(", which ", Term.INSPECT, " shows"));
    }
    return has(Fact.SHADOWED)
        ? Hint.of("an earlier rule takes all that it matches; put it first")
        : null;
  }

  private static Wanted wanted(RecordPath path) {
    List<String> names = new ArrayList<>();
    for (RecordPath.Branch branch : path.branches()) {
      addNames(branch.steps(), names);
    }
    return new Wanted(path.text(), names);
  }

  private static Wanted wanted(KeyPath path) {
    List<String> names = new ArrayList<>();
    KeyPath counted = path.branches().get(0).counted();
    for (KeyPath.Branch branch : (counted == null ? path : counted).branches()) {
      addNames(branch.steps(), names);
      NameTest attribute = branch.attribute();
      if (attribute != null && attribute.local() != null && branch.up() == 0) {
        names.add("@" + attribute.local());
      }
    }
    return new Wanted(path.text(), names);
  }

  private static void addNames(List<Step> steps, List<String> names) {
    for (Step step : steps) {
      if (step.name().local() != null) {
        names.add(step.name().local());
      }
      for (Step.Test test : step.tests()) {
        if (test instanceof Step.ChildTest child) {
          addNames(List.of(child.child()), names);
        }
      }
    }
  }

  /** A sample of local names from the input, attributes with an {@code @}, for "did you mean". */
  private static final class SeenNames implements Serializable {
    private static final long serialVersionUID = 1;

    /** A path that matches late or never must not slow the whole of a large file. */
    private static final int MAX_TAGS = 50_000;

    private static final int MAX_NAMES = 2_000;
    private static final int MAX_NAME_LENGTH = 200;

    /** Each name, with the number of the tag in which it was first seen. */
    private final LinkedHashMap<String, Integer> names = new LinkedHashMap<>();

    private int tags;

    void addElement(Content content, int tag) {
      if (tags < MAX_TAGS) {
        add(content.localName(tag), ++tags);
      }
    }

    void addAttributes(Content content, int tag) {
      for (int i = 0; tags < MAX_TAGS && i < content.attributeCount(tag); i++) {
        tags++;
        int attribute = content.attribute(tag, i);
        if (!content.isNamespaceDeclaration(attribute)) {
          add("@" + content.localName(attribute), tags);
        }
      }
    }

    void closeIfFull(SeenNames earlier) {
      tags = earlier.tags < MAX_TAGS ? 0 : MAX_TAGS;
    }

    /** From a later range of the document, it takes the names that one reader would have taken. */
    void add(SeenNames other, boolean sameDocument) {
      for (Map.Entry<String, Integer> name : other.names.entrySet()) {
        int tag = tags + (sameDocument ? name.getValue() : 0);
        if (tag <= MAX_TAGS) {
          add(name.getKey(), tag);
        }
      }
      tags = Math.min(MAX_TAGS, tags + (sameDocument ? other.tags : 0));
    }

    String cure(List<String> wanted, FrontEnd frontEnd) {
      for (String name : wanted) {
        String nearest = names.containsKey(name) ? null : Nearest.to(name, names.keySet());
        if (nearest != null) {
          return "; did you mean " + Quoting.shown(nearest) + "?";
        }
      }
      return Hint.of("; ", Term.INSPECT, " shows what there is").in(frontEnd);
    }

    private void add(String name, int tag) {
      if (names.size() < MAX_NAMES && name.length() <= MAX_NAME_LENGTH) {
        names.putIfAbsent(name, tag);
      }
    }
  }
}
