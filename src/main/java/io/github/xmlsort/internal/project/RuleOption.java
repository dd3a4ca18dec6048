package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.rule.Rule;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The options of a rule, in one table that the command line, {@code --help}, rule files, the Maven
 * plug-in and {@code --explain} all read. A constant's name gives its spellings: {@code
 * BLANK_LINES} is {@code --blank-lines}, the attribute {@code blank-lines} and the POM's {@code
 * <blankLines>}.
 *
 * <p>The steps to add one are in docs/architecture.md, under "Adding a rule option".
 */
public enum RuleOption implements CommandOption {
  IGNORE_CASE(Group.RULES, "-i", Argument.NONE, "compare keys in lower case"),
  NORMALIZE_SPACE(Group.RULES, "-s", Argument.NONE, "trim keys and collapse their white space"),
  UNIQUE(Group.RULES, "-u", Argument.NONE, "keep only one of the records with equal keys"),
  KEEP(
      Group.RULES, Argument.oneOf("WHICH", Rule.Keep.values()), "with -u: first (default) or last"),
  WARN_REPEATS(Group.RULES, Argument.NONE, "warn of records that have the same identity"),
  LIKE(Group.RULES, Argument.text("FILE"), "take the order that the keys have in FILE"),

  COMMENTS(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.Comments.values()),
      "split: a comment ends a list (default); attach: it moves with its record; headings: the same,"
          + " unless it comes first or after a blank line; pin: it stays, and so does the record below it"),
  SIBLINGS(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.Siblings.values()),
      "split: another element ends a list (default); attach: it moves with the record before it"),
  BLANK_LINES(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.BlankLines.values()),
      "stay (default); split: one ends a list; move: white space moves with the record after it"),
  GATHER(Group.LISTS, Argument.NONE, "make one list of all of a parent's records"),
  RECURSIVE(Group.LISTS, Argument.NONE, "also sort records inside records"),
  SKIP(Group.LISTS, Argument.text("PATH"), "sort nothing inside these elements"),
  MIXED(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.Mixed.values()),
      "sort (default); keep: records stay put in a parent that holds text"),
  ATTRIBUTE_ORDER(
      Group.LISTS,
      Argument.text("PATTERNS"),
      "sort the attributes in records as in 'id|data-*|*|style'"),
  SORT_ATTRIBUTES(Group.LISTS, Argument.NONE, "sort the attributes in records by name");

  @SuppressWarnings("ImmutableEnumChecker") // a usage is immutable
  private final Usage usage;

  RuleOption(Group group, Argument argument, String description) {
    this(group, "", argument, description);
  }

  RuleOption(Group group, String shortName, Argument argument, String description) {
    String longName = "--" + attributeName();
    List<String> names = shortName.isEmpty() ? List.of(longName) : List.of(shortName, longName);
    usage = new Usage(group, names, argument, description);
  }

  @Override
  public Usage usage() {
    return usage;
  }

  /** Returns the rule with this option set, and any that it implies. */
  Rule set(Rule rule, OptionValue value) {
    return switch (this) {
      case IGNORE_CASE -> rule.withIgnoreCase(value.isOn());
      case NORMALIZE_SPACE -> rule.withNormalizeSpace(value.isOn());
      case UNIQUE -> rule.withUnique(value.isOn());
      case KEEP -> rule.withKeep(value.choice(Rule.Keep.class));
      case WARN_REPEATS -> rule.withWarnRepeats(value.isOn());
      case LIKE -> rule.withLike(value.file());
      case COMMENTS -> rule.withComments(value.choice(Rule.Comments.class));
      case SIBLINGS -> rule.withSiblings(value.choice(Rule.Siblings.class));
      case BLANK_LINES -> rule.withBlankLines(value.choice(Rule.BlankLines.class));
      case GATHER -> rule.withGather(value.isOn());
      case RECURSIVE -> rule.withRecursive(value.isOn());
      case SKIP -> rule.withSkip(value.text());
      case MIXED -> rule.withMixed(value.choice(Rule.Mixed.class));
      case ATTRIBUTE_ORDER -> rule.withAttributeOrder(value.text());
      case SORT_ATTRIBUTES -> rule.withSortAttributes(value.isOn());
    };
  }

  /** Returns the sentence for {@code --explain}, or null if there is nothing to add. */
  @Nullable String explain(Rule rule) {
    return switch (this) {
      case IGNORE_CASE, NORMALIZE_SPACE, KEEP -> null;
      case UNIQUE ->
          rule.unique()
              ? "Of records with equal keys only the "
                  + (rule.keep() == Rule.Keep.LAST ? "last" : "first")
                  + " is kept."
              : "Records with equal keys keep their order.";
      case WARN_REPEATS ->
          rule.warnRepeats() ? "Records with the same identity get a warning." : null;
      case LIKE ->
          rule.like() == null
              ? null
              : "Records come as their keys first occur in "
                  + WorkingDirectory.shortNameOf(rule.like())
                  + ". Those that it lacks follow, in the order above.";
      case COMMENTS ->
          switch (rule.comments()) {
            case SPLIT -> "Comments stay in place" + (rule.gather() ? "." : " and end a list.");
            case ATTACH -> "Comments move with their records.";
            case HEADINGS ->
                "Comments move with their records, but one that opens a group stays as its heading.";
            case PIN -> "Comments stay in place, and so does a record right below one.";
          };
      case SIBLINGS ->
          rule.siblings() == Rule.Siblings.ATTACH
              ? "Each record takes along the elements after it, up to the next record."
              : null;
      case BLANK_LINES ->
          switch (rule.blankLines()) {
            case STAY -> "White space between records stays in place.";
            case SPLIT ->
                "White space between records stays in place, and a blank line ends a list.";
            case MOVE -> "Each record takes the white space before it along.";
          };
      case GATHER ->
          rule.gather()
              ? "All records of one parent form one list, whatever stands between them."
              : "Each run of records is a list of its own: "
                  + (rule.siblings() == Rule.Siblings.ATTACH ? "text" : "other content")
                  + " ends it.";
      case RECURSIVE -> rule.recursive() ? "Records inside records are sorted too." : null;
      case SKIP ->
          rule.skip() == null
              ? null
              : "Nothing is sorted inside " + Quoting.shown(rule.skip()) + ".";
      case MIXED ->
          rule.mixed() == Rule.Mixed.KEEP
              ? "Records stay put in a parent that holds text or preserves its white space."
              : null;
      case ATTRIBUTE_ORDER ->
          rule.attributeOrder() == null
              ? null
              : "The attributes in each record are sorted by the first of these patterns that they match, then by name: "
                  + rule.attributeOrder();
      case SORT_ATTRIBUTES ->
          rule.sortAttributes() && rule.attributeOrder() == null
              ? "The attributes in each record are sorted by name."
              : null;
    };
  }

  /** Returns its name in a rule file: {@code blank-lines}. */
  public final String attributeName() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** Returns its name in a POM: {@code blankLines}. */
  public String pomName() {
    StringBuilder name = new StringBuilder();
    for (String word : attributeName().split("-", -1)) {
      name.append(
          name.isEmpty() ? word : Character.toUpperCase(word.charAt(0)) + word.substring(1));
    }
    return name.toString();
  }
}
