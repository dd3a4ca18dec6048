package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.table.KeysJob;
import io.github.xmlsort.internal.command.table.TableJob.TableForm;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Explanation;
import io.github.xmlsort.internal.project.RuleOption;
import io.github.xmlsort.rule.Rule;
import java.io.IOException;
import java.util.List;

/** Lists the keys of each record. */
final class KeysCommand extends Subcommand {
  private static final String INTRODUCTION =
      """
        List each record's line, and its keys as they will be compared.

          xmlsort keys -r person -k 'lastname;age' people.xml
          xmlsort keys -r item -k 'title,trim;pubDate' --as csv -o items.csv feed.xml

        Usage: xmlsort keys -r PATH [-k KEYS] [OPTION...] [FILE]
        """;

  KeysCommand() {
    super(
        "keys",
        INTRODUCTION,
        List.of(
            Option.AS,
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
      console.print(Explanation.of(List.of(rule)));
      return DONE;
    }
    new KeysJob(CompiledRule.of(rule), arguments.choice(Option.AS, TableForm.TSV))
        .write(
            onlyInput(arguments, console),
            textOutput(arguments, console),
            RunOptions.settings(arguments, console));
    return DONE;
  }
}
