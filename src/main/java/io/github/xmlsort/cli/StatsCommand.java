package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.command.table.StatsJob;
import io.github.xmlsort.internal.command.table.StatsJob.StatsOptions;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;

/** Sums up a number that each record has. */
final class StatsCommand extends Subcommand {
  private static final double USUAL_CONFIDENCE = 0.95;

  /** Each quantile is a column, and a row is held in memory. */
  private static final int MAX_PARTS = 10_000;

  private static final List<Option> NEED_A_VALUE =
      List.of(
          Option.VALUE,
          Option.MEDIAN,
          Option.QUANTILES,
          Option.CONFIDENCE,
          Option.POPULATION,
          Option.INCLUDE_NON_NUMERIC,
          Option.FORMAT);

  private static final String INTRODUCTION =
      """
        Give the mean, spread, confidence interval, sum and range of a number.

          xmlsort stats -r person --value age --median people.xml
          xmlsort stats -r testcase --value @time --by @classname --as csv report.xml

        Usage: xmlsort stats -r PATH [--value PATH] [--by KEYS] [OPTION...] [FILE]

        With --by and no --value, it counts the records of each group.
        """;

  StatsCommand() {
    super(
        "stats",
        INTRODUCTION,
        List.of(
            Option.VALUE,
            Option.BY,
            Option.MEDIAN,
            Option.QUANTILES,
            Option.CONFIDENCE,
            Option.POPULATION,
            Option.INCLUDE_NON_NUMERIC,
            Option.FORMAT,
            Option.AS,
            Option.RAW,
            RuleOption.IGNORE_CASE,
            RuleOption.NORMALIZE_SPACE,
            RuleOption.SKIP,
            RuleOption.RECURSIVE));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Rule rule = onlyRule(arguments);
    boolean onlyCounts =
        arguments.has(Option.BY) && NEED_A_VALUE.stream().noneMatch(arguments::has);
    NumberKey value = onlyCounts ? null : numberKey(Option.VALUE, /* sorts= */ false, arguments);
    List<Key> keys = new ArrayList<>();
    for (String by : arguments.values(Option.BY)) {
      keys.addAll(Key.parseAll(by));
    }
    if (value != null) {
      keys.add(value.path());
    }
    StatsOptions options =
        new StatsOptions(
            arguments.has(Option.MEDIAN),
            arguments.number(Option.QUANTILES, 2, MAX_PARTS, 1),
            confidence(arguments),
            arguments.has(Option.POPULATION),
            format(arguments));
    new StatsJob(withKeys(rule, keys, arguments), value, options, tableStyle(arguments, console))
        .write(
            List.of(onlyInput(arguments, console)),
            textOutput(arguments, console),
            RunOptions.settings(arguments, console));
    return DONE;
  }

  private static double confidence(Arguments arguments) {
    String text = arguments.value(Option.CONFIDENCE);
    if (text == null) {
      return USUAL_CONFIDENCE;
    }
    try {
      double level = new BigDecimal(text).doubleValue();
      if (level > 0 && level < 1) {
        return level;
      }
    } catch (NumberFormatException e) {
      // reported below, like any other wrong number
    }
    throw Arguments.wrong(Option.CONFIDENCE, text, "a fraction between 0 and 1, such as 0.99");
  }
}
