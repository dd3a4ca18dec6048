package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.edit.MovingJob;
import io.github.xmlsort.internal.command.edit.NewAttribute;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;

/** Adds moving statistics to each record. */
final class MovingCommand extends EditCommand {
  private static final int USUAL_WINDOW = 10;

  private static final String INTRODUCTION =
      """
        Add moving_mean and moving_stddev, over the latest values of each list.

          xmlsort moving -r trkpt --value ele --window 30 --median track.gpx
          xmlsort moving -r day --value @close --empty - --format %.2f prices.xml

        Usage: xmlsort moving -r PATH --value PATH [OPTION...] [FILE...]
        """;

  MovingCommand() {
    super(
        "moving",
        INTRODUCTION,
        List.of(
            Option.VALUE,
            Option.WINDOW,
            Option.MEDIAN,
            Option.EMPTY,
            Option.INCLUDE_NON_NUMERIC,
            Option.FORMAT));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Rule rule = onlyRule(arguments);
    NumberKey value = numberKey(Option.VALUE, /* sorts= */ false, arguments);
    String empty = arguments.value(Option.EMPTY);
    MovingJob job =
        new MovingJob(
            value,
            arguments.positiveNumber(Option.WINDOW, USUAL_WINDOW),
            arguments.has(Option.MEDIAN),
            empty == null ? null : NewAttribute.escaped(Option.EMPTY.longName(), empty),
            format(arguments));
    return edit(job, List.of(withKeys(rule, List.of(value.path()), arguments)), arguments, console);
  }
}
