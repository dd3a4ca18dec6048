package io.github.xmlsort.internal.batch;

import io.github.xmlsort.internal.key.syntax.Nearest;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;

/** The words in which a rule file or a POM gives a rule. A wrong one is an illegal argument. */
public final class RuleAttributes {
  static final String RECORD = "record";
  static final String KEYS = "keys";

  /** The attributes that {@link #with} takes. */
  static final List<String> OPTIONS =
      List.of(
          "ignore-case",
          "normalize-space",
          "unique",
          "comments",
          "blank-lines",
          "gather",
          "recursive",
          "sort-attributes");

  private RuleAttributes() {}

  /** Returns the rule with one option set. */
  public static Rule with(Rule rule, String name, String value) {
    return switch (name) {
      case "ignore-case" -> rule.withIgnoreCase(isOn(name, value));
      case "normalize-space" -> rule.withNormalizeSpace(isOn(name, value));
      case "unique" -> rule.withUnique(isOn(name, value));
      case "comments" -> rule.withComments(choice(name, value, Rule.Comments.values()));
      case "blank-lines" -> rule.withBlankLines(choice(name, value, Rule.BlankLines.values()));
      case "gather" -> rule.withGather(isOn(name, value));
      case "recursive" -> rule.withRecursive(isOn(name, value));
      case "sort-attributes" -> rule.withSortAttributes(isOn(name, value));
      default -> throw new AssertionError(name);
    };
  }

  /** Returns the end of a message about a word that is not among the known ones. */
  static String cure(String word, Collection<String> known) {
    String nearest = Nearest.to(word, known);
    if (nearest != null) {
      return "; did you mean " + Quoting.shown(nearest) + "?";
    }
    return known.isEmpty() ? "; remove it" : "; expected " + String.join(", ", known);
  }

  private static boolean isOn(String name, String value) {
    return choice(name, value, new Boolean[] {true, false});
  }

  private static <T> T choice(String name, String value, T[] choices) {
    List<String> words = new ArrayList<>();
    for (T choice : choices) {
      words.add(choice.toString().toLowerCase(Locale.ROOT));
    }
    if (!words.contains(value)) {
      throw new IllegalArgumentException(
          name + " cannot be " + Quoting.shown(value) + cure(value, words));
    }
    return choices[words.indexOf(value)];
  }
}
