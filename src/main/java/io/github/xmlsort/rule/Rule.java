package io.github.xmlsort.rule;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.io.Hint;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.Term;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.internal.key.syntax.Wildcards;
import java.nio.file.Path;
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
 * Rule.of("person|robot", "@name").withComments(Rule.Comments.ATTACH)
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
    ATTACH,
    /**
     * As {@link #ATTACH}, but a comment that comes first in its parent, or straight after a blank
     * line, is a heading too. A comment that a tool reads, such as one that starts with {@code
     * renovate:}, is treated as by {@link #PIN}.
     */
    HEADINGS,
    /**
     * It stays and ends the list, and so does a record right below it. That is right whether it is
     * a note on that record or a heading. One that follows a record on the same line moves with it.
     */
    PIN
  }

  /** What the other elements between records do. */
  public enum Siblings {
    /** They stay where they are and end the list. This is the default. */
    SPLIT,
    /**
     * Each record takes along the elements after it, up to the next record, as a plist's key its
     * value. Keys are read from the record alone. Text still ends the list.
     */
    ATTACH
  }

  /** What records do in a parent that holds text, or is under {@code xml:space="preserve"}. */
  public enum Mixed {
    /** They are sorted like any others. This is the default. */
    SORT,
    /**
     * They stay where they are. Inside a record, text anywhere in the parent counts; elsewhere only
     * text before the list does.
     */
    KEEP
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

  /** Which of the records with equal keys stays, if repeats are dropped. */
  public enum Keep {
    /** The one that comes first in the input. This is the default. */
    FIRST,
    /** The one that comes last in the input. */
    LAST
  }

  /** What a rule holds besides its record and keys, each with its default. */
  private enum Setting {
    EXPLICIT_KEYS(false),
    IGNORE_CASE(false),
    NORMALIZE_SPACE(false),
    UNIQUE(false),
    KEEP(Keep.FIRST),
    COMMENTS(Comments.SPLIT),
    BLANK_LINES(BlankLines.STAY),
    SIBLINGS(Siblings.SPLIT),
    MIXED(Mixed.SORT),
    SKIP(null),
    LIKE(null),
    GATHER(false),
    WARN_REPEATS(false),
    RECURSIVE(false),
    ATTRIBUTE_ORDER(null),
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
   * Sets whether only one of a list's records with equal keys is kept: the first, unless {@link
   * #withKeep} says otherwise.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException if the rule was made without keys, or this is switched off
   *     beside {@link Keep#LAST}
   */
  public Rule withUnique(boolean on) {
    return with(Setting.UNIQUE, on);
  }

  /**
   * Tells whether only one of a list's records with equal keys is kept.
   *
   * @return the setting
   */
  public boolean unique() {
    return get(Setting.UNIQUE, Boolean.class);
  }

  /**
   * Sets which of the records with equal keys is kept. Call it after {@link #withUnique}.
   *
   * @param keep the choice
   * @return the changed copy
   * @throws IllegalArgumentException for {@link Keep#LAST} if the rule drops no repeats
   */
  public Rule withKeep(Keep keep) {
    return with(Setting.KEEP, keep);
  }

  /**
   * Tells which of the records with equal keys is kept.
   *
   * @return the setting
   */
  public Keep keep() {
    return get(Setting.KEEP, Keep.class);
  }

  /**
   * Sets whether records of one parent that have the same identity get a warning, with both places.
   * The identity is the keys, unless a preset says more.
   *
   * @param on whether to do so
   * @return the changed copy
   */
  public Rule withWarnRepeats(boolean on) {
    return with(Setting.WARN_REPEATS, on);
  }

  /**
   * Tells whether records of one parent that have the same identity get a warning.
   *
   * @return the setting
   */
  public boolean warnRepeats() {
    return get(Setting.WARN_REPEATS, Boolean.class);
  }

  /**
   * Sets whether all of a parent's records form one list, whatever stands between them.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException together with {@link BlankLines#MOVE} or {@link
   *     Siblings#ATTACH}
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
   * Sets whether the attributes of records and their descendants are sorted: by name, unless {@link
   * #withAttributeOrder} says otherwise.
   *
   * @param on whether to do so
   * @return the changed copy
   * @throws IllegalArgumentException if this is switched off beside an attribute order
   */
  public Rule withSortAttributes(boolean on) {
    return with(Setting.SORT_ATTRIBUTES, on);
  }

  /**
   * Tells whether the attributes of records and their descendants are sorted.
   *
   * @return the setting
   */
  public boolean sortAttributes() {
    return get(Setting.SORT_ATTRIBUTES, Boolean.class);
  }

  /**
   * Sorts the attributes of records and their descendants: namespace declarations first, then by
   * the first pattern that the name as written matches, then by name.
   *
   * @param patterns as in the key type {@code glob}, such as {@code id|data-*|*|style}
   * @return the changed copy
   * @throws IllegalArgumentException if the patterns are wrong
   */
  public Rule withAttributeOrder(String patterns) {
    for (String pattern : Wildcards.parse(patterns).patterns()) {
      requireNamePattern(pattern);
    }
    return withSortAttributes(true).with(Setting.ATTRIBUTE_ORDER, patterns);
  }

  /**
   * Tells by which patterns attributes are sorted.
   *
   * @return the patterns, or null if there are none
   */
  public @Nullable String attributeOrder() {
    return (String) settings.get(Setting.ATTRIBUTE_ORDER);
  }

  /**
   * Sets what a comment between records does.
   *
   * @param comments the choice
   * @return the changed copy
   * @throws IllegalArgumentException for comments that move, together with {@link BlankLines#MOVE}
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
   * @throws IllegalArgumentException for {@link BlankLines#MOVE} together with comments that move,
   *     or with gathering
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

  /**
   * Sets what the other elements between records do.
   *
   * @param siblings the choice
   * @return the changed copy
   * @throws IllegalArgumentException for {@link Siblings#ATTACH} together with gathering
   */
  public Rule withSiblings(Siblings siblings) {
    return with(Setting.SIBLINGS, siblings);
  }

  /**
   * Tells what the other elements between records do.
   *
   * @return the setting
   */
  public Siblings siblings() {
    return get(Setting.SIBLINGS, Siblings.class);
  }

  /**
   * Sets whether records that stand among text are sorted.
   *
   * @param mixed the choice
   * @return the changed copy
   */
  public Rule withMixed(Mixed mixed) {
    return with(Setting.MIXED, mixed);
  }

  /**
   * Tells whether records that stand among text are sorted.
   *
   * @return the setting
   */
  public Mixed mixed() {
    return get(Setting.MIXED, Mixed.class);
  }

  /**
   * Sets the elements inside which this rule sorts nothing, their own attributes included. Such an
   * element may itself be a record, and move.
   *
   * @param path a path as for records, such as {@code steps|pre}
   * @return the changed copy
   * @throws IllegalArgumentException if the path is wrong
   */
  public Rule withSkip(String path) {
    return with(Setting.SKIP, RecordPath.parse(path).text());
  }

  /**
   * Tells inside which elements this rule sorts nothing.
   *
   * @return the path, or null if there is none
   */
  public @Nullable String skip() {
    return (String) settings.get(Setting.SKIP);
  }

  /**
   * Sets a file whose order the records take: they come as their keys first occur in it, and those
   * that it lacks follow in key order. The file is read with the sorter's rules when the sorter is
   * first used, and again when it has changed. Its keys are held in the heap, outside the memory
   * budget, and may take a third of it.
   *
   * @param file an XML document, which may be compressed
   * @return the changed copy
   */
  public Rule withLike(Path file) {
    return with(Setting.LIKE, requireNonNull(file));
  }

  /**
   * Tells which file's order the records take.
   *
   * @return the file, or null if they go by their keys alone
   */
  public @Nullable Path like() {
    return (Path) settings.get(Setting.LIKE);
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
      throw new UsageException(
          Hint.of(
              "unique needs keys (",
              Term.KEYS,
              ") that say which records are the same: the default key is only their text,"
                  + " so records that differ in attributes would be dropped"));
    }
    if (keep() == Keep.LAST && !unique()) {
      throw new UsageException(
          Hint.of(Term.KEEP_LAST, " says which repeat stays, so it needs ", Term.UNIQUE));
    }
    if (attributeOrder() != null && !sortAttributes()) {
      throw new UsageException(
          "an attribute order sorts the attributes, so that cannot be switched off beside it");
    }
    if (blankLines() == BlankLines.MOVE) {
      refuseBeside(Term.BLANK_LINES_MOVE, gather(), Term.GATHER);
      refuseBeside(Term.BLANK_LINES_MOVE, comments() == Comments.PIN, Term.COMMENTS_PIN);
      refuseBeside(Term.BLANK_LINES_MOVE, comments() == Comments.ATTACH, Term.COMMENTS_ATTACH);
      refuseBeside(Term.BLANK_LINES_MOVE, comments() == Comments.HEADINGS, Term.COMMENTS_HEADINGS);
    }
    if (siblings() == Siblings.ATTACH) {
      refuseBeside(Term.SIBLINGS_ATTACH, gather(), Term.GATHER);
    }
  }

  /** A pattern such as {@code @id} or {@code id name} would match nothing, and in silence. */
  private static void requireNamePattern(String pattern) {
    boolean mayMatch = !pattern.isEmpty();
    for (int i = 0; i < pattern.length(); i++) {
      char c = pattern.charAt(i);
      mayMatch &= c > 0x7F || Character.isLetterOrDigit(c) || "*:._-".indexOf(c) >= 0;
    }
    if (!mayMatch) {
      throw new UsageException(
          "no attribute's name can match "
              + Quoting.shown(pattern)
              + "; write the order as in id|data-*|*|style");
    }
  }

  private static void refuseBeside(Term option, boolean otherIsSet, Term other) {
    if (otherIsSet) {
      throw new UsageException(
          Hint.of(option, " cannot be combined with ", other, "; leave out one of them"));
    }
  }
}
