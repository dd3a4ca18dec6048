package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.edit.RankJob;
import io.github.xmlsort.internal.command.edit.RankJob.Mode;
import io.github.xmlsort.internal.command.table.FigureFormat;
import io.github.xmlsort.internal.command.table.NumberKey;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

/** Sorts by a number, and adds each record's percentile or rank. */
final class RankCommand extends EditCommand {
  private static final String INTRODUCTION =
      """
        Sort each list from high to low, and add each record's percentile or rank.

          xmlsort rank -r person --value age people.xml
          xmlsort rank -r team --value @points --mode rank --name place league.xml
          xmlsort rank -r runner --value @seconds,asc --mode rank race.xml

        Usage: xmlsort rank -r PATH --value PATH [OPTION...] [FILE...]
        """;

  RankCommand() {
    super(
        "rank",
        INTRODUCTION,
        List.of(
            Option.VALUE,
            Option.MODE,
            Option.WEIGHT,
            Option.NAME,
            Option.INCLUDE_NON_NUMERIC,
            Option.FORMAT));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Rule rule = onlyRule(arguments);
    NumberKey value = numberKey(Option.VALUE, /* sorts= */ true, arguments);
    boolean hasWeight = arguments.has(Option.WEIGHT);
    Mode mode = arguments.choice(Option.MODE, hasWeight ? Mode.WEIGHTED : Mode.PERCENTILE);
    if (hasWeight && mode != Mode.WEIGHTED) {
      throw new UsageException("--weight is for --mode weighted; leave out one of them");
    }
    NumberKey weight =
        hasWeight
            ? numberKey(Option.WEIGHT, /* sorts= */ false, arguments)
            : mode == Mode.WEIGHTED ? value : null;
    List<Key> keys = weight == null ? List.of(value.path()) : List.of(value.path(), weight.path());
    RankJob job =
        new RankJob(
            value,
            mode,
            weight,
            attribute(arguments, mode.name().toLowerCase(Locale.ROOT)),
            Objects.requireNonNullElse(format(arguments), FigureFormat.DEFAULT));
    return edit(job, List.of(withKeys(rule, keys, arguments)), arguments, console);
  }
}
