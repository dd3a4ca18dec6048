package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.Inspection;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;

/** The {@code inspect} command, which describes an unknown document and suggests how to sort it. */
final class InspectCommand extends Subcommand {
  private static final String INTRODUCTION =
      """
        Show which elements repeat, what they could be sorted by, and a first command:
        the preset of a known format, and none where the order has a meaning.

          xmlsort inspect dump.xml.gz
          xmlsort inspect -r item feed.xml

        Usage: xmlsort inspect [OPTION...] [FILE]
        """;

  InspectCommand() {
    super("inspect", INTRODUCTION, List.of());
  }

  @Override
  public String describe(CommandOption option) {
    return option == Option.RECORD ? "describe just these elements" : super.describe(option);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    List<Rule> rules = arguments.has(Option.RECORD) ? List.of(onlyRule(arguments)) : List.of();
    new Inspection(CompiledRule.of(rules), RunOptions.settings(arguments, console))
        .write(onlyInput(arguments, console), textOutput(arguments, console));
    return DONE;
  }
}
