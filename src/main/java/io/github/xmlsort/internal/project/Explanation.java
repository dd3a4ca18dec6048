package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.key.OrderWords;
import io.github.xmlsort.internal.key.schema.Schema;
import io.github.xmlsort.internal.key.syntax.RecordPath;
import io.github.xmlsort.rule.Rule;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Says in plain words how rules were understood, for {@code --explain}. */
public final class Explanation {
  private Explanation() {}

  /** Returns lines that each end in a line feed, with a heading for the rules of each preset. */
  public static String ofCompiled(List<CompiledRule> rules) {
    Schema schema = CompiledRule.schemaOf(rules);
    if (schema != null) {
      return "Put the children of each element in the order that the schema "
          + Quoting.escaped(schema.name())
          + " requires.\n";
    }
    List<String> lines = new ArrayList<>();
    String preset = null;
    for (int i = 0; i < rules.size(); i++) {
      CompiledRule compiled = rules.get(i);
      Rule rule = compiled.rule();
      if (!lines.isEmpty() && !isAlike(rules, i - 1)) {
        lines.add("");
      }
      if (!Objects.equals(preset, compiled.preset())) {
        preset = compiled.preset();
        lines.add(preset == null ? "Besides that preset:" : "The preset " + preset + ":");
      }
      if (isAlike(rules, i)) {
        lines.add(OrderWords.of(rule).get(0)); // the keys and options follow once, after the last
        continue;
      }
      lines.addAll(OrderWords.of(rule));
      List<String> shared = sharedOptions(compiled, rules);
      optionsOf(rule).stream().filter(line -> !shared.contains(line)).forEach(lines::add);
      boolean endsPreset =
          i + 1 == rules.size() || !Objects.equals(preset, rules.get(i + 1).preset());
      if (endsPreset && !shared.isEmpty()) {
        lines.addAll(List.of("", "In each rule of this preset:"));
        lines.addAll(shared);
      }
    }
    if (rules.size() > 1) {
      lines.add("");
      lines.add(
          "An element belongs to the first rule that matches it. Inner lists are sorted first.");
    }
    return lines.stream().map(line -> Quoting.escaped(line) + "\n").collect(Collectors.joining());
  }

  private static List<String> optionsOf(Rule rule) {
    List<String> lines = new ArrayList<>();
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
    for (String text : RecordPath.parse(rule.record()).pinningTexts()) {
      lines.add(
          "  A record with " + Quoting.shown(text) + " anywhere in it stays, and ends the list.");
    }
    return lines;
  }

  /** Returns the sentences that hold for all rules of this one's preset, if that has several. */
  private static List<String> sharedOptions(CompiledRule one, List<CompiledRule> rules) {
    List<CompiledRule> ofPreset =
        rules.stream()
            .filter(other -> one.preset() != null && one.preset().equals(other.preset()))
            .toList();
    List<String> shared = ofPreset.size() > 1 ? optionsOf(one.rule()) : new ArrayList<>();
    ofPreset.forEach(other -> shared.retainAll(optionsOf(other.rule())));
    return shared;
  }

  /** Tells whether this rule and the next are of one preset, and differ only in their records. */
  private static boolean isAlike(List<CompiledRule> rules, int index) {
    CompiledRule one = rules.get(index);
    CompiledRule next = index + 1 < rules.size() ? rules.get(index + 1) : null;
    return next != null
        && one.preset() != null
        && one.preset().equals(next.preset())
        && one.rule().keys().equals(next.rule().keys())
        && optionsOf(one.rule()).equals(optionsOf(next.rule()));
  }
}
