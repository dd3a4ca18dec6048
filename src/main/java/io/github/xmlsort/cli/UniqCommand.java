package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.edit.UniqJob;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;

/** Drops records that repeat their neighbour. */
final class UniqCommand extends EditCommand {
  private static final String INTRODUCTION =
      """
        Drop each record that repeats the one before it. Nothing is sorted.

          xmlsort uniq -r url -w sitemap.xml
          xmlsort -r hit -k @page log.xml | xmlsort uniq -r hit -k @page --count

        Usage: xmlsort uniq -r PATH [-k KEYS] [OPTION...] [FILE...]
        """;

  UniqCommand() {
    super(
        "uniq",
        INTRODUCTION,
        List.of(
            Option.KEEP,
            Option.COUNT,
            Option.INCREMENTAL,
            Option.DROP_EMPTY,
            Option.NAME,
            Option.KEYS,
            RuleOption.IGNORE_CASE,
            RuleOption.NORMALIZE_SPACE,
            RuleOption.RECURSIVE));
  }

  @Override
  public String describe(CommandOption option) {
    if (option == Option.KEYS) {
      return "the keys of the -r before it (default: the whole record)";
    }
    return option == Option.NAME
        ? "like --count, but call the attribute NAME"
        : super.describe(option);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    requireRecords(arguments);
    List<Rule> rules = RuleOptions.rules(arguments, UniqJob.WHOLE_RECORD);
    boolean incremental = arguments.has(Option.INCREMENTAL);
    boolean counts = incremental || arguments.has(Option.COUNT) || arguments.has(Option.NAME);
    UniqJob job =
        new UniqJob(
            arguments.choice(Option.KEEP, UniqJob.Keep.FIRST),
            counts ? attribute(arguments, "count") : null,
            incremental,
            arguments.has(Option.DROP_EMPTY));
    return edit(job, rules, arguments, console);
  }
}
