package io.github.xmlsort.cli;

import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.List;

/** Makes rules of the options that describe them. */
final class RuleOptions {
  private RuleOptions() {}

  /**
   * Returns a rule for each {@code -r}, of which there must be one at least. One that has no {@code
   * -k} gets {@code withoutKeys}.
   */
  static List<Rule> rules(Arguments arguments, Key... withoutKeys) {
    List<String> records = new ArrayList<>();
    List<List<Key>> keys = new ArrayList<>();
    List<Key> early = new ArrayList<>();
    for (Arguments.Given given : arguments.given()) {
      if (given.option() == Option.RECORD) {
        records.add(given.value());
        keys.add(new ArrayList<>());
      } else if (given.option() == Option.KEYS) {
        (keys.isEmpty() ? early : keys.get(keys.size() - 1)).addAll(Key.parseAll(given.value()));
      }
    }
    if (records.isEmpty()) {
      throw new IllegalArgumentException(
          "name the records with -r, as in: xmlsort -r person -k lastname FILE;"
              + " 'xmlsort inspect FILE' suggests some, and --help says more");
    }
    if (!early.isEmpty() && records.size() > 1) {
      throw new IllegalArgumentException(
          "with several -r, put each -k after the -r that it is for");
    }
    keys.get(0).addAll(0, early);
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      Key[] own = keys.get(i).isEmpty() ? withoutKeys : keys.get(i).toArray(new Key[0]);
      rules.add(withSwitches(Rule.of(records.get(i), own), arguments));
    }
    return rules;
  }

  /** Returns the rule with the options that hold for all rules, on top of what it has. */
  static Rule withSwitches(Rule rule, Arguments arguments) {
    // A rule refuses each step to a conflict, and every conflict is with blank lines that move. So
    // they stay until the rest is set, and only the final mix is judged.
    return rule.withBlankLines(Rule.BlankLines.STAY)
        .withIgnoreCase(rule.ignoreCase() || arguments.has(Option.IGNORE_CASE))
        .withNormalizeSpace(rule.normalizeSpace() || arguments.has(Option.NORMALIZE_SPACE))
        .withUnique(rule.unique() || arguments.has(Option.UNIQUE))
        .withComments(arguments.choice(Option.COMMENTS, rule.comments()))
        .withGather(rule.gather() || arguments.has(Option.GATHER))
        .withRecursive(rule.recursive() || arguments.has(Option.RECURSIVE))
        .withSortAttributes(rule.sortAttributes() || arguments.has(Option.SORT_ATTRIBUTES))
        .withBlankLines(arguments.choice(Option.BLANK_LINES, rule.blankLines()));
  }
}
