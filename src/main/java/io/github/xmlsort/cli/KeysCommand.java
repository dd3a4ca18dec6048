package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.table.KeysJob;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Explanation;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Lists the keys of each record. */
final class KeysCommand extends Subcommand {
  private static final String INTRODUCTION =
      """
        List each record's line, and its keys as they will be compared.

          xmlsort keys -r person -k 'lastname;age' people.xml
          xmlsort keys -r item -k 'title,trim;pubDate' --as csv -o items.csv feed.xml

        Usage: xmlsort keys -r PATH [-k KEYS] [OPTION...] [FILE...]

        With several files, the first column is the file.
        """;

  KeysCommand() {
    super(
        "keys",
        INTRODUCTION,
        List.of(
            Option.AS,
            Option.RAW,
            Option.KEYS,
            RuleOption.IGNORE_CASE,
            RuleOption.NORMALIZE_SPACE,
            RuleOption.SKIP,
            Option.EXPLAIN));
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    Rule rule = onlyRule(arguments);
    if (arguments.has(Option.EXPLAIN)) {
      console.print(Explanation.ofCompiled(CompiledRule.of(List.of(rule))));
      return DONE;
    }
    List<Input> inputs = RunOptions.inputs(arguments, console);
    refuseInputAsOutput(inputs, RunOptions.outputFile(arguments));
    new KeysJob(CompiledRule.of(rule), tableStyle(arguments, console), inputs.size() > 1)
        .write(inputs, textOutput(arguments, console), RunOptions.settings(arguments, console));
    return DONE;
  }

  /** The output is opened with the first input, and can itself refuse only that one. */
  private static void refuseInputAsOutput(List<Input> inputs, @Nullable Path out)
      throws IOException {
    for (Input input : inputs.subList(1, inputs.size())) {
      Path file = input.file();
      if (out != null
          && file != null
          && Files.isRegularFile(out)
          && Files.exists(file)
          && Files.isSameFile(file, out)) {
        throw new XmlSortException(
            input.place(),
            "this is an input, and what would replace it is not XML; name another file with -o");
      }
    }
  }
}
