package io.github.xmlsort.rule;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.key.syntax.RecordPath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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

  /** What a rule holds besides its record and keys, each with its default. */
  private enum Setting {
    EXPLICIT_KEYS(false),
    IGNORE_CASE(false),
    NORMALIZE_SPACE(false),
    UNIQUE(false),
    COMMENTS(Comments.SPLIT),
    BLANK_LINES(BlankLines.STAY),
    GATHER(false),
    RECURSIVE(false),
    SORT_ATTRIBUTES(false);

    @SuppressWarnings("ImmutableEnumChecker") // all values are immutable
    final @Nullable Object byDefault;

    Setting(@Nullable Object byDefault) {
      this.byDefault = byDefault;
    }
  }

  private final String record;
  private final List<Key> keys;

  /** Holds only what differs from the default, so that equal rules have equal maps. */
  private final Map<Setting, Object> settings;

  private Rule(String record, List<Key> keys, Map<Setting, Object> settings) {
    this.record = record;
    this.keys = keys;
    this.settings = settings;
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
    return with(Setting.IGNORE_CASE, on);
  }

  /**
   * Tells whether all keys are compared in lower case.
   *
   * @return the setting
   */
  public boolean ignoreCase() {
    return get(Setting.IGNORE_CASE, Boolean.class);
  }

  /**
   * Sets whether all keys are trimmed, and their inner runs of white space made one space.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withNormalizeSpace(boolean on) {
    return with(Setting.NORMALIZE_SPACE, on);
  }

  /**
   * Tells whether all keys are trimmed, and their inner runs of white space made one space.
   *
   * @return the setting
   */
  public boolean normalizeSpace() {
    return get(Setting.NORMALIZE_SPACE, Boolean.class);
  }

  /**
   * Sets whether only the first of a list's records with equal keys is kept.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException if the rule was made without keys
   */
  public Rule withUnique(boolean on) {
    return with(Setting.UNIQUE, on);
  }

  /**
   * Tells whether only the first of a list's records with equal keys is kept.
   *
   * @return the setting
   */
  public boolean unique() {
    return get(Setting.UNIQUE, Boolean.class);
  }

  /**
   * Sets whether all of a parent's records form one list, whatever stands between them.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException together with {@link BlankLines#MOVE}
   */
  public Rule withGather(boolean on) {
    return with(Setting.GATHER, on);
  }

  /**
   * Tells whether all of a parent's records form one list, whatever stands between them.
   *
   * @return the setting
   */
  public boolean gather() {
    return get(Setting.GATHER, Boolean.class);
  }

  /**
   * Sets whether records inside records of this rule are sorted too.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withRecursive(boolean on) {
    return with(Setting.RECURSIVE, on);
  }

  /**
   * Tells whether records inside records of this rule are sorted too.
   *
   * @return the setting
   */
  public boolean recursive() {
    return get(Setting.RECURSIVE, Boolean.class);
  }

  /**
   * Sets whether the attributes of records and their descendants are sorted by name.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withSortAttributes(boolean on) {
    return with(Setting.SORT_ATTRIBUTES, on);
  }

  /**
   * Tells whether the attributes of records and their descendants are sorted by name.
   *
   * @return the setting
   */
  public boolean sortAttributes() {
    return get(Setting.SORT_ATTRIBUTES, Boolean.class);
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
    return with(Setting.COMMENTS, comments);
  }

  /**
   * Tells what a comment between records does.
   *
   * @return the setting
   */
  public Comments comments() {
    return get(Setting.COMMENTS, Comments.class);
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
    return with(Setting.BLANK_LINES, blankLines);
  }

  /**
   * Tells what the white space between records does.
   *
   * @return the setting
   */
  public BlankLines blankLines() {
    return get(Setting.BLANK_LINES, BlankLines.class);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Rule rule
        && record.equals(rule.record)
        && keys.equals(rule.keys)
        && settings.equals(rule.settings);
  }

  @Override
  public int hashCode() {
    return Objects.hash(record, keys, settings);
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
    String path = RecordPath.parse(record).text();
    return keys.isEmpty()
        ? new Rule(path, List.of(Key.of(".")), Map.of())
        : new Rule(path, keys, Map.of(Setting.EXPLICIT_KEYS, true));
  }

  private Rule with(Setting setting, Object value) {
    Map<Setting, Object> changed = new HashMap<>(settings);
    if (value.equals(setting.byDefault)) {
      changed.remove(setting);
    } else {
      changed.put(setting, value);
    }
    return new Rule(record, keys, changed);
  }

  /** Returns a setting that has a default. Read one that has none from the map itself. */
  private <T> T get(Setting setting, Class<T> type) {
    return type.cast(settings.getOrDefault(setting, requireNonNull(setting.byDefault)));
  }

  private void refuseConflicts() {
    if (unique() && !get(Setting.EXPLICIT_KEYS, Boolean.class)) {
      throw new IllegalArgumentException(
          "unique needs keys (-k) that say which records are the same: the default key is only their text, so records that differ in attributes would be dropped");
    }
    if (blankLines() == BlankLines.MOVE && (gather() || comments() == Comments.ATTACH)) {
      throw new IllegalArgumentException(
          "--blank-lines move cannot be combined with "
              + (gather() ? "--gather" : "--comments attach")
              + "; leave out one of them");
    }
  }
}
