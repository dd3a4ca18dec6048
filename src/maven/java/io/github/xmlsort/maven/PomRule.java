package io.github.xmlsort.maven;

import io.github.xmlsort.internal.batch.RuleAttributes;
import io.github.xmlsort.rule.Rule;
import org.jspecify.annotations.Nullable;

/**
 * A {@code <rule>} in a POM. Maven fills the fields, which are text because it would take a
 * mistyped boolean for false.
 */
public final class PomRule {
  private @Nullable String record;
  private @Nullable String keys;
  private @Nullable String ignoreCase;
  private @Nullable String normalizeSpace;
  private @Nullable String unique;
  private @Nullable String comments;
  private @Nullable String blankLines;
  private @Nullable String gather;
  private @Nullable String recursive;
  private @Nullable String sortAttributes;

  Rule toRule() {
    if (record == null) {
      throw new IllegalArgumentException("each <rule> in the POM needs a <record>");
    }
    Rule rule = keys == null ? Rule.of(record) : Rule.of(record, keys);
    rule = with(rule, "ignore-case", ignoreCase);
    rule = with(rule, "normalize-space", normalizeSpace);
    rule = with(rule, "unique", unique);
    rule = with(rule, "comments", comments);
    rule = with(rule, "blank-lines", blankLines);
    rule = with(rule, "gather", gather);
    rule = with(rule, "recursive", recursive);
    return with(rule, "sort-attributes", sortAttributes);
  }

  private static Rule with(Rule rule, String option, @Nullable String value) {
    return value == null ? rule : RuleAttributes.with(rule, option, value);
  }
}
