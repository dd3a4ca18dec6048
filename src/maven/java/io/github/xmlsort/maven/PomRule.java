package io.github.xmlsort.maven;

import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.OptionValues.OptionValue;
import io.github.xmlsort.internal.project.Preset;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A {@code <rule>} in a POM. Maven fills a field for each element, so each {@link RuleOption} needs
 * one. They are text because Maven would take a mistyped boolean for false.
 */
@SuppressWarnings("UnusedVariable") // the options are read by name
public final class PomRule {
  private @Nullable String record;
  private @Nullable String keys;
  private @Nullable String preset;
  private @Nullable String schema;
  private @Nullable String ignoreCase;
  private @Nullable String normalizeSpace;
  private @Nullable String unique;
  private @Nullable String keep;
  private @Nullable String warnRepeats;
  private @Nullable String like;
  private @Nullable String comments;
  private @Nullable String siblings;
  private @Nullable String blankLines;
  private @Nullable String gather;
  private @Nullable String recursive;
  private @Nullable String skip;
  private @Nullable String mixed;
  private @Nullable String sortAttributes;
  private @Nullable String attributeOrder;

  List<CompiledRule> toRules(Path moduleFolder) {
    if (schema != null) {
      if (record != null || keys != null || preset != null) {
        throw new UsageException(
            "a schema gives the whole order; remove <record>, <keys> and <preset>, or <schema>");
      }
      return List.of(RuleFile.schemaRule(moduleFolder.resolve(schema), options(moduleFolder)));
    }
    if (preset != null) {
      if (record != null || keys != null) {
        throw new UsageException(
            "a preset has its own records and keys; remove <record> and <keys>, or <preset>");
      }
      return Preset.named(preset).rules(options(moduleFolder));
    }
    if (record == null) {
      throw new UsageException("each <rule> in the POM needs a <record> or a <preset>");
    }
    Rule bare = keys == null ? Rule.of(record) : Rule.of(record, keys);
    CompiledRule rule = CompiledRule.of(options(moduleFolder).applyTo(bare));
    return List.of(comments == null ? rule : rule.with(CompiledRule.Flag.EXPECTS_SPLITS));
  }

  private OptionValues options(Path moduleFolder) {
    OptionValues values = OptionValues.NONE;
    for (RuleOption option : RuleOption.values()) {
      String text = field(option.pomName());
      if (text != null) {
        values = values.with(option, new OptionValue(text, moduleFolder, null));
      }
    }
    return values;
  }

  private @Nullable String field(String name) {
    try {
      return (String) PomRule.class.getDeclaredField(name).get(this);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("PomRule lacks a field for the rule option " + name, e);
    }
  }
}
