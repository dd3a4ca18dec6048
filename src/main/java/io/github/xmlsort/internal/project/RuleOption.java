package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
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
// The constants have bodies because linking a lambda for each would slow every start.
public enum RuleOption implements CommandOption {
  IGNORE_CASE(Group.RULES, "-i", Argument.NONE, "compare keys in lower case") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withIgnoreCase(value.isOn());
    }
  },

  NORMALIZE_SPACE(Group.RULES, "-s", Argument.NONE, "trim keys and collapse their white space") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withNormalizeSpace(value.isOn());
    }
  },

  UNIQUE(Group.RULES, "-u", Argument.NONE, "keep only one of the records with equal keys") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withUnique(value.isOn());
    }

    @Override
    String explain(Rule rule) {
      return rule.unique()
          ? "Of records with equal keys only the "
              + (rule.keep() == Rule.Keep.LAST ? "last" : "first")
              + " is kept."
          : "Records with equal keys keep their order.";
    }
  },

  KEEP(
      Group.RULES,
      Argument.oneOf("WHICH", Rule.Keep.values()),
      "with -u: first (default) or last") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withKeep(value.choice(Rule.Keep.class));
    }
  },

  WARN_REPEATS(Group.RULES, Argument.NONE, "warn of records that have the same identity") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withWarnRepeats(value.isOn());
    }

    @Override
    @Nullable String explain(Rule rule) {
      return rule.warnRepeats() ? "Records with the same identity get a warning." : null;
    }
  },
  LIKE(Group.RULES, Argument.text("FILE"), "take the order that the keys have in FILE") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withLike(value.file());
    }

    @Override
    @Nullable String explain(Rule rule) {
      Path file = rule.like();
      return file == null
          ? null
          : "Records come as their keys first occur in "
              + WorkingDirectory.shortNameOf(file)
              + ". Those that it lacks follow, in the order above.";
    }
  },

  COMMENTS(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.Comments.values()),
      "split: a comment ends a list (default); attach: it moves with its record; headings: the same,"
          + " unless it comes first or after a blank line; pin: it stays, and so does the record below it") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withComments(value.choice(Rule.Comments.class));
    }

    @Override
    String explain(Rule rule) {
      return switch (rule.comments()) {
        case SPLIT -> "Comments stay in place" + (rule.gather() ? "." : " and end a list.");
        case ATTACH -> "Comments move with their records.";
        case HEADINGS ->
            "Comments move with their records, but one that opens a group stays as its heading.";
        case PIN -> "Comments stay in place, and so does a record right below one.";
      };
    }
  },

  SIBLINGS(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.Siblings.values()),
      "split: another element ends a list (default); attach: it moves with the record before it") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withSiblings(value.choice(Rule.Siblings.class));
    }

    @Override
    @Nullable String explain(Rule rule) {
      return rule.siblings() == Rule.Siblings.ATTACH
          ? "Each record takes along the elements after it, up to the next record."
          : null;
    }
  },

  BLANK_LINES(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.BlankLines.values()),
      "stay (default); split: one ends a list; move: white space moves with the record after it") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withBlankLines(value.choice(Rule.BlankLines.class));
    }

    @Override
    String explain(Rule rule) {
      return switch (rule.blankLines()) {
        case STAY -> "White space between records stays in place.";
        case SPLIT -> "White space between records stays in place, and a blank line ends a list.";
        case MOVE -> "Each record takes the white space before it along.";
      };
    }
  },

  GATHER(Group.LISTS, Argument.NONE, "make one list of all of a parent's records") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withGather(value.isOn());
    }

    @Override
    String explain(Rule rule) {
      return rule.gather()
          ? "All records of one parent form one list, whatever stands between them."
          : "Each run of records is a list of its own: "
              + (rule.siblings() == Rule.Siblings.ATTACH ? "text" : "other content")
              + " ends it.";
    }
  },

  RECURSIVE(Group.LISTS, Argument.NONE, "also sort records inside records") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withRecursive(value.isOn());
    }

    @Override
    @Nullable String explain(Rule rule) {
      return rule.recursive() ? "Records inside records are sorted too." : null;
    }
  },

  SKIP(Group.LISTS, Argument.text("PATH"), "sort nothing inside these elements") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withSkip(value.text());
    }

    @Override
    @Nullable String explain(Rule rule) {
      String path = rule.skip();
      return path == null ? null : "Nothing is sorted inside " + Quoting.shown(path) + ".";
    }
  },

  MIXED(
      Group.LISTS,
      Argument.oneOf("HOW", Rule.Mixed.values()),
      "sort (default); keep: records stay put in a parent that holds text") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withMixed(value.choice(Rule.Mixed.class));
    }

    @Override
    @Nullable String explain(Rule rule) {
      return rule.mixed() == Rule.Mixed.KEEP
          ? "Records stay put in a parent that holds text or preserves its white space."
          : null;
    }
  },

  ATTRIBUTE_ORDER(
      Group.LISTS,
      Argument.text("PATTERNS"),
      "sort the attributes in records as in 'id|data-*|*|style'") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withAttributeOrder(value.text());
    }

    @Override
    @Nullable String explain(Rule rule) {
      String patterns = rule.attributeOrder();
      return patterns == null
          ? null
          : "The attributes in each record are sorted by the first of these patterns that they match, then by name: "
              + patterns;
    }
  },

  SORT_ATTRIBUTES(Group.LISTS, Argument.NONE, "sort the attributes in records by name") {
    @Override
    Rule set(Rule rule, OptionValue value) {
      return rule.withSortAttributes(value.isOn());
    }

    @Override
    @Nullable String explain(Rule rule) {
      return rule.sortAttributes() && rule.attributeOrder() == null
          ? "The attributes in each record are sorted by name."
          : null;
    }
  };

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
  abstract Rule set(Rule rule, OptionValue value);

  /** Returns the sentence for {@code --explain}, or null if there is nothing to add. */
  @Nullable String explain(Rule rule) {
    return null;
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
