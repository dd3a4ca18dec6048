package io.github.xmlsort.cli;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** What the commands that follow the records of one document have in common. */
abstract class Subcommand implements Command {
  /** Returns the options that they all take, and these. */
  static List<CommandOption> commonOptionsAnd(CommandOption... own) {
    List<CommandOption> options = new ArrayList<>(List.of(Option.RECORD, Option.OUTPUT));
    options.addAll(List.of(own));
    options.addAll(Option.COMMON);
    return options;
  }

  /** Rewords the options whose usual description speaks of sorting. */
  @Override
  public String describe(CommandOption option) {
    return Map.<CommandOption, String>of(
            Option.RECORD, "the elements that are records",
            Option.OUTPUT, "write to FILE, which is replaced only if all goes well",
            Option.WRITE, "change each FILE in place",
            RuleOption.SKIP, "take no records inside these elements",
            RuleOption.RECURSIVE, "also take records inside records")
        .getOrDefault(option, option.usage().description());
  }

  final void requireRecords(Arguments arguments) {
    if (!arguments.has(Option.RECORD)) {
      throw new UsageException(
          "name the records with -r; 'xmlsort inspect FILE' suggests some, and 'xmlsort "
              + name()
              + " --help' has examples");
    }
  }

  final Rule onlyRule(Arguments arguments) {
    requireRecords(arguments);
    List<Rule> rules = RuleOptions.rules(arguments);
    if (rules.size() > 1) {
      throw new UsageException(
          name() + " takes one -r; for several kinds of record write -r 'a|b'");
    }
    return rules.get(0);
  }

  static Rule withKeys(Rule rule, List<Key> keys, Arguments arguments) {
    return RuleOptions.values(arguments).applyTo(Rule.of(rule.record(), keys.toArray(new Key[0])));
  }

  final Input onlyInput(Arguments arguments, Console console) {
    List<Input> inputs = RunOptions.inputs(arguments, console);
    if (inputs.size() > 1) {
      throw new UsageException(
          name()
              + " reads one document"
              + (options().contains(Option.WRITE) ? ", unless -w changes each in place" : "")
              + "; 'xmlsort merge --sort' makes one of several");
    }
    return inputs.get(0);
  }

  /** Returns where a table or report goes. */
  static Output textOutput(Arguments arguments, Console console) {
    Path file = RunOptions.outputFile(arguments);
    return file == null
        ? Output.textTo(console.out(), Console.STANDARD_OUTPUT)
        : Output.textTo(file);
  }
}
