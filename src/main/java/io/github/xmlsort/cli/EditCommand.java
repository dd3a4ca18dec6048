package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.edit.EditJob;
import io.github.xmlsort.internal.command.edit.NewAttribute;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A subcommand that goes through each list and writes the document again. */
abstract class EditCommand extends Subcommand {
  /** Returns the options that they all take, and these. */
  static List<CommandOption> editOptionsAnd(CommandOption... own) {
    List<CommandOption> options =
        new ArrayList<>(
            List.of(
                Option.WRITE,
                RuleOption.COMMENTS,
                RuleOption.SIBLINGS,
                RuleOption.MIXED,
                RuleOption.BLANK_LINES,
                RuleOption.GATHER,
                RuleOption.SKIP));
    options.addAll(List.of(own));
    return commonOptionsAnd(options.toArray(new CommandOption[0]));
  }

  static NewAttribute attribute(Arguments arguments, String usualName) {
    return new NewAttribute(Objects.requireNonNullElse(arguments.value(Option.NAME), usualName));
  }

  /** Does the job on the one input, or with {@code -w} on each. Returns the exit status. */
  final int edit(EditJob job, List<Rule> rules, Arguments arguments, Console console)
      throws IOException {
    arguments.refuseTogether(Option.WRITE, Option.OUTPUT);
    Settings settings = RunOptions.settings(arguments, console);
    List<CompiledRule> compiled = CompiledRule.of(rules);
    if (arguments.has(Option.WRITE)) {
      Tally tally = new Tally(console);
      List<Batch.Task> tasks = tasks(RunOptions.inputs(arguments, console), compiled);
      Batch.rewrite(job, job.checked(Output.inPlace()), tasks, settings, tally);
      tally.sumUpRewrite();
      return tally.status();
    }
    Output output = RunOptions.output(arguments, console);
    new Processor(compiled, settings)
        .process(job, onlyInput(arguments, console), job.checked(output));
    return DONE;
  }

  private static List<Batch.Task> tasks(List<Input> inputs, List<CompiledRule> rules) {
    if (inputs.stream().anyMatch(input -> input.file() == null)) {
      throw new UsageException("-w changes files, so name at least one FILE and not -");
    }
    return RunOptions.tasks(inputs, rules);
  }
}
