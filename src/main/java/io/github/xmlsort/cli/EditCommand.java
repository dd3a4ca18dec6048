package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.edit.EditJob;
import io.github.xmlsort.internal.command.edit.NewAttribute;
import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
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

/**
 * The base of the subcommands that write the document again with changes: {@code uniq}, {@code
 * rank} and {@code moving}. They share the options that say what forms a list, and {@code -w}.
 */
abstract class EditCommand extends Subcommand {
  EditCommand(String name, String introduction, List<CommandOption> own) {
    super(name, introduction, editOptionsAnd(own));
  }

  private static List<CommandOption> editOptionsAnd(List<CommandOption> own) {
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
    options.addAll(own);
    return options;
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
      List<Batch.Task> tasks = RunOptions.tasks(RunOptions.inputs(arguments, console), compiled);
      if (tasks.stream().anyMatch(task -> task.input().file() == null)) {
        throw new UsageException("-w changes files, so name at least one FILE and not -");
      }
      Tally tally = new Tally(console);
      Batch.rewrite(job, job.checked(Output.inPlace()), tasks, settings, tally);
      tally.sumUpRewrite();
      return tally.status();
    }
    Output output = RunOptions.output(arguments, console);
    new Processor(compiled, settings)
        .process(job, onlyInput(arguments, console), job.checked(output));
    return DONE;
  }
}
