package io.github.xmlsort.cli;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.command.versions.IdentityRules;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.FormatProbe;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.internal.project.Selection;
import io.github.xmlsort.internal.xml.DocumentHead;
import io.github.xmlsort.internal.xml.Format;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the rules for the commands that take several versions of one file: those that were given,
 * else those of the rule file, else those of a known format.
 */
final class VersionRules {
  private VersionRules() {}

  static List<CommandOption> optionsAnd(CommandOption... own) {
    List<CommandOption> options = new ArrayList<>(List.of(own));
    options.addAll(
        List.of(
            Option.KEYS,
            Option.PRESET,
            Option.RULES_OF,
            Option.CONFIG,
            RuleOption.IGNORE_CASE,
            RuleOption.NORMALIZE_SPACE,
            RuleOption.COMMENTS,
            RuleOption.SIBLINGS,
            RuleOption.RECURSIVE,
            RuleOption.SKIP,
            RuleOption.MIXED));
    return options;
  }

  /**
   * Returns the rules of the arguments, or those that a rule file gives to --name or to the input.
   */
  static IdentityRules given(Arguments arguments, Input input) throws XmlSortException {
    RuleFileOptions.refuseBesideRules(arguments);
    if (RuleOptions.areGiven(arguments)) {
      return IdentityRules.of(RuleOptions.compiled(arguments));
    }
    Path name = arguments.has(Option.RULES_OF) ? arguments.path(Option.RULES_OF) : input.file();
    Selection selection = name == null ? null : RuleFileOptions.selectionFor(name, arguments);
    if (name == null || selection == null) {
      return IdentityRules.NONE;
    }
    List<CompiledRule> rules =
        CompiledRule.refuseSchema(selection.rulesOf(name), "compare or merge-file");
    return rules.isEmpty()
        ? new IdentityRules(rules, selection.identitiesOf(name))
        : IdentityRules.of(rules);
  }

  /** Returns the preset of the first input whose format is known, or no rules. */
  static IdentityRules ofFormat(Arguments arguments, List<Input> inputs, Settings settings) {
    for (Input input : inputs) {
      String preset = canBeReadTwice(input) ? presetOf(input, arguments, settings) : null;
      if (preset != null) {
        return IdentityRules.of(Preset.named(preset).rules(RuleOptions.values(arguments)));
      }
    }
    return IdentityRules.NONE;
  }

  static boolean canBeReadTwice(Input input) {
    return input.file() != null && Files.isRegularFile(input.file());
  }

  /** Git's copies have no suffix, so the first two tags may have to tell the format alone. */
  private static @Nullable String presetOf(Input input, Arguments arguments, Settings settings) {
    String name = requireNonNullElse(arguments.value(Option.RULES_OF), input.name());
    try {
      DocumentHead head =
          FormatProbe.read(
              requireNonNull(input.file()), name, settings, (soFar, tape) -> !soFar.isComplete());
      Format format = Format.of(head, name);
      return format != null
          ? format.preset()
          : head.isComplete() && Format.suits("resx", head) ? "resx" : null;
    } catch (IOException metAgainWhenItIsRead) {
      return null;
    }
  }
}
