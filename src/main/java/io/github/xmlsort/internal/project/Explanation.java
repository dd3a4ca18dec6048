package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.OrderWords;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** Says in plain words how rules were understood, for {@code --explain}. */
public final class Explanation {
  private Explanation() {}

  /** Returns lines that each end in a line feed. Rules that cannot work are refused. */
  public static String of(List<Rule> rules) {
    return ofCompiled(CompiledRule.of(rules));
  }

  /** The same, with a heading for the rules of each preset. */
  public static String ofCompiled(List<CompiledRule> rules) {
    List<String> lines = new ArrayList<>();
    String preset = null;
    for (CompiledRule compiled : rules) {
      Rule rule = compiled.rule();
      if (!lines.isEmpty()) {
        lines.add("");
      }
      if (!Objects.equals(preset, compiled.preset())) {
        preset = compiled.preset();
        lines.add(preset == null ? "Besides that preset:" : "The preset " + preset + ":");
      }
      lines.addAll(OrderWords.of(rule));
      addOptions(rule, lines);
    }
    if (rules.size() > 1) {
      lines.add("");
      lines.add(
          "An element belongs to the first rule that matches it. Inner lists are sorted first.");
    }
    StringBuilder text = new StringBuilder();
    for (String line : lines) {
      text.append(Quoting.escaped(line)).append('\n');
    }
    return text.toString();
  }

  private static void addOptions(Rule rule, List<String> lines) {
    // What becomes of ties follows the keys, and what a list is comes before its details.
    Set<RuleOption> options =
        new LinkedHashSet<>(List.of(RuleOption.LIKE, RuleOption.UNIQUE, RuleOption.GATHER));
    options.addAll(List.of(RuleOption.values()));
    for (RuleOption option : options) {
      String sentence = option.explain(rule);
      if (sentence != null) {
        lines.add("  " + sentence);
      }
    }
  }
}
