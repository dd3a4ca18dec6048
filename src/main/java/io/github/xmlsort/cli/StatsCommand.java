package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.command.table.StatsJob;
import io.github.xmlsort.internal.command.table.StatsOptions;
import io.github.xmlsort.internal.command.table.TableForm;
import io.github.xmlsort.internal.project.CommandOption;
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

  @Override
  public String name() {
    return "stats";
  }

  @Override
  public String introduction() {
    return """
        Give the mean, spread, confidence interval, sum and range of a number.

          xmlsort stats -r person --value age --median people.xml
          xmlsort stats -r testcase --value @time --by @classname --as csv report.xml

        Usage: xmlsort stats -r PATH --value PATH [OPTION...] [FILE]
        """;
  }

  @Override
  public List<CommandOption> options() {
    return commonOptionsAnd(
        Option.VALUE,
        Option.BY,
        Option.MEDIAN,
        Option.QUANTILES,
        Option.CONFIDENCE,
        Option.POPULATION,
        Option.INCLUDE_NON_NUMERIC,
        Option.FORMAT,
        Option.AS,
        RuleOption.IGNORE_CASE,
        RuleOption.NORMALIZE_SPACE,
        RuleOption.SKIP,
        RuleOption.RECURSIVE);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Rule rule = onlyRule(arguments);
    NumberKey value = NumberOptions.value(arguments);
    List<Key> keys = new ArrayList<>();
    for (Arguments.Given given : arguments.given()) {
      if (given.option() == Option.BY) {
        keys.addAll(Key.parseAll(given.value()));
      }
    }
    keys.add(value.path());
    StatsOptions options =
        new StatsOptions(
            arguments.has(Option.MEDIAN),
            parts(arguments),
            confidence(arguments),
            arguments.has(Option.POPULATION),
            NumberOptions.format(arguments));
    TableForm form = arguments.choice(Option.AS, TableForm.TSV);
    new StatsJob(withKeys(rule, keys, arguments), value, options, form)
        .write(
            onlyInput(arguments, console),
            textOutput(arguments, console),
            RunOptions.settings(arguments, console));
    return DONE;
  }

  private static int parts(Arguments arguments) {
    String text = arguments.value(Option.QUANTILES);
    if (text == null) {
      return 1;
    }
    try {
      int parts = Integer.parseInt(text);
      if (parts >= 2 && parts <= MAX_PARTS) {
        return parts;
      }
    } catch (NumberFormatException e) {
      // reported below, like any other wrong number
    }
    throw Arguments.wrong(Option.QUANTILES, text, "a whole number from 2 to " + MAX_PARTS);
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
