package io.github.xmlsort.cli;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * Builds rules from the command line's {@code -r}, {@code -k} and {@code --preset}, and from the
 * options in {@link RuleOption}. To add a rule option, see that class; nothing needs to change
 * here.
 */
final class RuleOptions {
  private RuleOptions() {}

  /** Tells whether the command line has rules of its own, and so needs no rule file. */
  static boolean areGiven(Arguments arguments) {
    return arguments.has(Option.RECORD)
        || arguments.has(Option.KEYS)
        || arguments.has(Option.PRESET)
        || arguments.has(Option.SCHEMA);
  }

  /** Returns the rules of each {@code --preset}, or else of each {@code -r}. */
  static List<CompiledRule> compiled(Arguments arguments) {
    if (arguments.has(Option.SCHEMA)) {
      arguments.refuseTogether(Option.SCHEMA, Option.RECORD, Option.KEYS, Option.PRESET);
      List<CompiledRule> schemas = new ArrayList<>();
      for (String name : arguments.values(Option.SCHEMA)) {
        schemas.add(RuleFile.schemaRule(Arguments.toPath(name), values(arguments)));
      }
      CompiledRule.schemaOf(schemas); // which refuses a second one
      return schemas;
    }
    if (!arguments.has(Option.PRESET)) {
      return CompiledRule.of(rules(arguments));
    }
    arguments.refuseTogether(Option.PRESET, Option.RECORD, Option.KEYS);
    List<CompiledRule> rules = new ArrayList<>();
    for (String name : arguments.values(Option.PRESET)) {
      rules.addAll(Preset.named(name.toLowerCase(Locale.ROOT)).rules(values(arguments)));
    }
    return rules;
  }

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
      throw new UsageException(
          "name the records with -r, as in: xmlsort -r person -k lastname FILE;"
              + " 'xmlsort inspect FILE' suggests some, and --help says more");
    }
    if (!early.isEmpty() && records.size() > 1) {
      throw new UsageException("with several -r, put each -k after the -r that it is for");
    }
    keys.get(0).addAll(0, early);
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < records.size(); i++) {
      Key[] own = keys.get(i).isEmpty() ? withoutKeys : keys.get(i).toArray(new Key[0]);
      rules.add(values(arguments).applyTo(Rule.of(records.get(i), own)));
    }
    return rules;
  }

  /** Returns the options that hold for all rules. */
  static OptionValues values(Arguments arguments) {
    OptionValues values = OptionValues.NONE;
    for (RuleOption option : RuleOption.values()) {
      boolean anyText = option.usage().argument().choices().isEmpty();
      String text = anyText ? arguments.value(option) : arguments.choice(option);
      if (text != null) {
        // The last value wins, except of --skip: that would sort what an earlier one protects.
        text = option == RuleOption.SKIP ? String.join("|", arguments.values(option)) : text;
        values = values.with(option, new OptionValue(text, Path.of(""), null));
      }
    }
    return values;
  }
}
