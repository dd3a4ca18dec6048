package io.github.xmlsort.rule;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.key.syntax.RecordPath;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Which elements to sort, by which keys, and what counts as one list of them.
 *
 * <pre>{@code
 * Rule.of("string|plurals", "@name").withComments(Rule.Comments.ATTACH)
 * }</pre>
 *
 * <p>A list is a run of sibling records with only white space between them, and each list is sorted
 * by itself. Every switch is off at first. Rules are immutable and safe for use by several threads.
 */
public final class Rule {
  /** What a comment between records does. */
  public enum Comments {
    /** It stays where it is and ends the list. This is the default. */
    SPLIT,
    /**
     * It moves with the record that it follows on the same line, or else with the next one. A
     * comment that a blank line parts from the next record is a heading: it stays and ends the
     * list.
     */
    ATTACH
  }

  /** What the white space between records does. */
  public enum BlankLines {
    /** It stays where it is. This is the default. */
    STAY,
    /** It stays, and a blank line ends the list. */
    SPLIT,
    /** Each record takes the white space before it along. */
    MOVE
  }

  private enum Switch {
    EXPLICIT_KEYS,
    IGNORE_CASE,
    NORMALIZE_SPACE,
    UNIQUE,
    GATHER,
    RECURSIVE,
    SORT_ATTRIBUTES
  }

  private final String record;
  private final List<Key> keys;
  private final Set<Switch> switches;
  private final Comments comments;
  private final BlankLines blankLines;

  private Rule(
      String record,
      List<Key> keys,
      Set<Switch> switches,
      Comments comments,
      BlankLines blankLines) {
    this.record = record;
    this.keys = keys;
    this.switches = switches;
    this.comments = requireNonNull(comments);
    this.blankLines = requireNonNull(blankLines);
    refuseConflicts();
  }

  /**
   * Makes a rule that sorts records by all their text.
   *
   * @param record a path such as {@code person}, {@code staff/person} or {@code /company/person}
   * @return the rule
   * @throws IllegalArgumentException if the path is wrong
   */
  public static Rule of(String record) {
    return create(record, List.of());
  }

  /**
   * Makes a rule from keys in their text form.
   *
   * @param record a path such as {@code person}, {@code staff/person} or {@code /company/person}
   * @param keys such as {@code "lastname;age,num,desc"}
   * @return the rule
   * @throws IllegalArgumentException if the path or a key is wrong; the message points at the place
   */
  public static Rule of(String record, String keys) {
    return create(record, Key.parseAll(keys));
  }

  /**
   * Makes a rule from typed keys.
   *
   * @param record a path such as {@code person}, {@code staff/person} or {@code /company/person}
   * @param keys each decides where those before it tie; with none, records sort by all their text
   * @return the rule
   * @throws IllegalArgumentException if the path is wrong
   */
  public static Rule of(String record, Key... keys) {
    return create(record, List.of(keys));
  }

  /**
   * Tells which elements are records.
   *
   * @return the path
   */
  public String record() {
    return record;
  }

  /**
   * Tells what records are sorted by.
   *
   * @return the keys, unmodifiable; the key {@code .} if none was given
   */
  public List<Key> keys() {
    return keys;
  }

  /**
   * Sets whether all keys are compared in lower case.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withIgnoreCase(boolean on) {
    return with(Switch.IGNORE_CASE, on);
  }

  /**
   * Tells whether all keys are compared in lower case.
   *
   * @return the setting
   */
  public boolean ignoreCase() {
    return switches.contains(Switch.IGNORE_CASE);
  }

  /**
   * Sets whether all keys are trimmed, and their inner runs of white space made one space.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withNormalizeSpace(boolean on) {
    return with(Switch.NORMALIZE_SPACE, on);
  }

  /**
   * Tells whether all keys are trimmed, and their inner runs of white space made one space.
   *
   * @return the setting
   */
  public boolean normalizeSpace() {
    return switches.contains(Switch.NORMALIZE_SPACE);
  }

  /**
   * Sets whether only the first of a list's records with equal keys is kept.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException if the rule was made without keys
   */
  public Rule withUnique(boolean on) {
    return with(Switch.UNIQUE, on);
  }

  /**
   * Tells whether only the first of a list's records with equal keys is kept.
   *
   * @return the setting
   */
  public boolean unique() {
    return switches.contains(Switch.UNIQUE);
  }

  /**
   * Sets whether all of a parent's records form one list, whatever stands between them.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException together with {@link BlankLines#MOVE}
   */
  public Rule withGather(boolean on) {
    return with(Switch.GATHER, on);
  }

  /**
   * Tells whether all of a parent's records form one list, whatever stands between them.
   *
   * @return the setting
   */
  public boolean gather() {
    return switches.contains(Switch.GATHER);
  }

  /**
   * Sets whether records inside records of this rule are sorted too.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withRecursive(boolean on) {
    return with(Switch.RECURSIVE, on);
  }

  /**
   * Tells whether records inside records of this rule are sorted too.
   *
   * @return the setting
   */
  public boolean recursive() {
    return switches.contains(Switch.RECURSIVE);
  }

  /**
   * Sets whether the attributes of records and their descendants are sorted by name.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withSortAttributes(boolean on) {
    return with(Switch.SORT_ATTRIBUTES, on);
  }

  /**
   * Tells whether the attributes of records and their descendants are sorted by name.
   *
   * @return the setting
   */
  public boolean sortAttributes() {
    return switches.contains(Switch.SORT_ATTRIBUTES);
  }

  /**
   * Sets what a comment between records does.
   *
   * @param comments the choice
   * @return the changed copy
   * @throws IllegalArgumentException for {@link Comments#ATTACH} together with {@link
   *     BlankLines#MOVE}
   */
  public Rule withComments(Comments comments) {
    return new Rule(record, keys, switches, comments, blankLines);
  }

  /**
   * Tells what a comment between records does.
   *
   * @return the setting
   */
  public Comments comments() {
    return comments;
  }

  /**
   * Sets what the white space between records does.
   *
   * @param blankLines the choice
   * @return the changed copy
   * @throws IllegalArgumentException for {@link BlankLines#MOVE} together with {@link
   *     Comments#ATTACH} or gathering
   */
  public Rule withBlankLines(BlankLines blankLines) {
    return new Rule(record, keys, switches, comments, blankLines);
  }

  /**
   * Tells what the white space between records does.
   *
   * @return the setting
   */
  public BlankLines blankLines() {
    return blankLines;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule rule
        && record.equals(rule.record)
        && keys.equals(rule.keys)
        && switches.equals(rule.switches)
        && comments == rule.comments
        && blankLines == rule.blankLines;
  }

  @Override
  public int hashCode() {
    return Objects.hash(record, keys, switches, comments, blankLines);
  }

  /** Returns the record path and the keys, for people to read. */
  @Override
  public String toString() {
    List<String> texts = new ArrayList<>();
    for (Key key : keys) {
      texts.add(key.toString());
    }
    return record + " by " + String.join(";", texts);
  }

  private static Rule create(String record, List<Key> keys) {
    boolean explicit = !keys.isEmpty();
    return new Rule(
        RecordPath.parse(record).text(),
        explicit ? keys : List.of(Key.of(".")),
        explicit ? EnumSet.of(Switch.EXPLICIT_KEYS) : EnumSet.noneOf(Switch.class),
        Comments.SPLIT,
        BlankLines.STAY);
  }

  private Rule with(Switch which, boolean on) {
    Set<Switch> changed = EnumSet.copyOf(switches);
    if (on) {
      changed.add(which);
    } else {
      changed.remove(which);
    }
    return new Rule(record, keys, changed, comments, blankLines);
  }

  private void refuseConflicts() {
    if (unique() && !switches.contains(Switch.EXPLICIT_KEYS)) {
      throw new IllegalArgumentException(
          "unique needs keys (-k) that say which records are the same: the default key is only their text, so records that differ in attributes would be dropped");
    }
    if (blankLines == BlankLines.MOVE && (gather() || comments == Comments.ATTACH)) {
      throw new IllegalArgumentException(
          "--blank-lines move cannot be combined with "
              + (gather() ? "--gather" : "--comments attach")
              + "; leave out one of them");
    }
  }
}
