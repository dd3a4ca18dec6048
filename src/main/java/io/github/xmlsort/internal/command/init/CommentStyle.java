package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.project.OptionValue;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.RuleOption;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;

/** The ways in which files of Android resources use comments, the most usual first. */
enum CommentStyle {
  /** A heading follows a blank line, and any other comment is about one resource. */
  AS_IN_PRESET(""),
  BARE_HEADINGS("Comments here are headings, though no blank line sets them off."),
  ON_EACH("Most strings here have a comment, which moves with them.");

  /** What the rule file says of it. */
  final String reason;

  CommentStyle(String reason) {
    this.reason = reason;
  }

  /** Returns what it lays over the preset. */
  Map<RuleOption, String> options() {
    Map<RuleOption, String> options = new EnumMap<>(RuleOption.class);
    if (this == BARE_HEADINGS) {
      options.put(RuleOption.COMMENTS, "split");
    } else if (this == ON_EACH) {
      options.put(RuleOption.COMMENTS, "attach");
      options.put(RuleOption.BLANK_LINES, "stay");
    }
    return options;
  }

  OptionValues overrides() {
    OptionValues values = OptionValues.NONE;
    for (Map.Entry<RuleOption, String> option : options().entrySet()) {
      values = values.with(option.getKey(), new OptionValue(option.getValue(), Path.of(""), null));
    }
    return values;
  }
}
