package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.Textconv;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.Explanation;
import io.github.xmlsort.internal.project.RuleOption;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Sorts one document, or checks or rewrites many. It is what runs when no command is named. */
final class SortCommand implements Command {
  @Override
  public String name() {
    return "sort";
  }

  @Override
  public String introduction() {
    return """
        Sort the records of an XML document, and change no other byte.

          xmlsort -r person -k 'lastname;age,num,desc' in.xml > out.xml
          xmlsort -r item -k pubDate,date,desc -o sorted.xml.gz feed.xml.gz
          xmlsort --preset android -w res/values*/strings.xml
          xmlsort init && xmlsort -w   sort the known formats in a project
          xmlsort -c                   check the files that .xmlsort.xml names
          xmlsort inspect dump.xml     find out what an unknown file holds

        Usage: xmlsort [sort] -r PATH [-k KEYS] [OPTION...] [FILE...]
        With no FILE, or with -, it reads standard input.
        """;
  }

  @Override
  public String postscript() {
    return """
        Paths:  person  staff/person  /company/staff/person  a|b  *  tr[@class='x']
        Keys:   a path, then words; several keys are separated by ;
          path       .  name()  lastname  address/city  @id  ./name  td[2]  @x|@y
                     ../@id  id[type='isbn']/value  text()  count(a)  position()
                     content()
          type       alpha  num  num(de)  natural  auto  date  date('dd/MM/yyyy')
                     locale(sv)  order(low|high)  glob(a*|*|z)  version  length
          modifier   asc  desc  nocase  upper  trim  match('REGEX')  field(2,',')
                     default(VALUE)  missing(first)  missing(last)

        Other commands, each with its own --help:
          xmlsort compare|merge-file|merge|uniq|stats|rank|moving|keys|inspect|init ...

        Exit status: 0 done, 1 --check found unsorted input, 2 error.
        """;
  }

  @Override
  public List<CommandOption> options() {
    return sortingOptionsAnd(
        Option.SCHEMA,
        Option.CONFIG,
        Option.HEAD,
        Option.EXPLAIN,
        Option.OUTPUT,
        Option.WRITE,
        Option.CHECK,
        Option.DIFF,
        Option.STDIN_FILENAME,
        Option.TEXTCONV);
  }

  /** Returns every option that describes a rule, these, and those of all commands. */
  static List<CommandOption> sortingOptionsAnd(Option... own) {
    List<CommandOption> options =
        new ArrayList<>(List.of(Option.RECORD, Option.KEYS, Option.PRESET));
    options.addAll(List.of(RuleOption.values()));
    options.addAll(List.of(own));
    options.addAll(Option.COMMON);
    return options;
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    refuseWrongMixes(arguments);
    Settings settings = RunOptions.settings(arguments, console);
    if (arguments.has(Option.TEXTCONV)) {
      runTextconv(arguments, settings, console);
      return DONE;
    }
    if (RuleFileOptions.usesRuleFile(arguments)) {
      return runRuleFile(
          arguments, settings.withFrontEnd(FrontEnd.COMMAND_LINE_WITH_RULE_FILE), console);
    }
    List<CompiledRule> rules = RuleOptions.compiled(arguments);
    if (arguments.has(Option.EXPLAIN)) {
      console.print(Explanation.ofCompiled(rules));
      return DONE;
    }
    return runRules(rules, arguments, settings, console);
  }

  private static int runRules(
      List<CompiledRule> rules, Arguments arguments, Settings settings, Console console)
      throws IOException {
    List<Input> inputs = RunOptions.inputs(arguments, console);
    if (Check.isWanted(arguments) || arguments.has(Option.WRITE)) {
      return runBatch(RunOptions.tasks(inputs, rules), arguments, settings, console);
    }
    if (inputs.size() > 1) {
      throw new UsageException(
          "several files need -w to sort each in place, or -c to check them;"
              + " 'xmlsort merge --sort' makes one sorted document of them");
    }
    new Processor(rules, settings)
        .process(Job.SORT, inputs.get(0), RunOptions.output(arguments, console));
    return DONE;
  }

  private static void refuseWrongMixes(Arguments arguments) {
    for (Option option : List.of(Option.CHECK, Option.DIFF, Option.STDIN_FILENAME)) {
      arguments.refuseTogether(option, Option.WRITE, Option.OUTPUT);
    }
    arguments.refuseTogether(Option.WRITE, Option.OUTPUT);
    for (Option option : List.of(Option.WRITE, Option.CHECK, Option.DIFF, Option.TEXTCONV)) {
      if (arguments.has(Option.HEAD) && arguments.has(option)) {
        throw new UsageException(
            "--head drops records, so it cannot be combined with "
                + option.shortestName()
                + "; write the result to another file with -o");
      }
    }
    List<String> files = arguments.files();
    if (arguments.has(Option.STDIN_FILENAME) && !files.isEmpty() && !files.equals(List.of("-"))) {
      throw new UsageException("--stdin-filename reads standard input, so name no FILE");
    }
  }

  private static int runRuleFile(Arguments arguments, Settings settings, Console console)
      throws IOException {
    if (arguments.has(Option.EXPLAIN)) {
      console.print(RuleFileOptions.explanation(arguments, settings));
      return DONE;
    }
    Path piped = arguments.path(Option.STDIN_FILENAME);
    if (piped == null) {
      return runBatch(RuleFileOptions.tasks(arguments, settings), arguments, settings, console);
    }
    List<CompiledRule> rules = RuleFileOptions.rulesOf(piped, arguments);
    if (!rules.isEmpty()) {
      return runRules(rules, arguments, settings, console);
    }
    // An editor replaces its text with the output, so a file without rules must come back whole.
    OutputStream out = Check.isWanted(arguments) ? OutputStream.nullOutputStream() : console.out();
    console.in().transferTo(out);
    console.out().flush();
    return DONE;
  }

  private static int runBatch(
      List<Batch.Task> tasks, Arguments arguments, Settings settings, Console console)
      throws IOException {
    if (Check.isWanted(arguments)) {
      return new Check(arguments, settings, console).run(tasks);
    }
    if (tasks.stream().anyMatch(task -> task.input().file() == null)) {
      throw new UsageException("-w rewrites files, so name at least one FILE and not -");
    }
    Tally tally = new Tally(console);
    Batch.rewrite(tasks, settings, tally);
    tally.sumUpRewrite();
    return tally.status();
  }

  private static void runTextconv(Arguments arguments, Settings settings, Console console)
      throws IOException {
    arguments.refuseTogether(Option.TEXTCONV, Option.CHECK, Option.DIFF, Option.STDIN_FILENAME);
    arguments.refuseTogether(Option.TEXTCONV, Option.WRITE, Option.OUTPUT, Option.EXPLAIN);
    if (arguments.files().size() != 1) {
      throw new UsageException("--textconv takes one FILE, or - for standard input");
    }
    String name = arguments.files().get(0);
    RuleFileOptions.refuseBesideRules(arguments);
    Textconv textconv =
        new Textconv(
            RuleOptions.areGiven(arguments) ? RuleOptions.compiled(arguments) : List.of(),
            arguments.has(Option.CONFIG)
                ? RuleFileOptions.rulesByName(Arguments.toPath(name), arguments)
                : null,
            RuleOptions.values(arguments),
            settings);
    if (name.equals("-")) {
      textconv.print(console.in(), Console.STANDARD_INPUT, console.out());
    } else {
      textconv.print(Arguments.toPath(name), name, console.out());
    }
  }
}
