package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.Textconv;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import java.io.File;
import java.io.IOException;
import java.util.List;

/** Runs {@code --textconv}. */
final class TextconvOptions {
  private TextconvOptions() {}

  /**
   * Git appends the file's name to the command as it is, even if it starts with a dash. So if the
   * last word names a file, this makes sure that it is not taken for an option.
   */
  static String[] withFileMarked(String[] words) {
    String last = words[words.length - 1];
    String[] marked = words.clone();
    if (last.startsWith("-") && new File(last).isFile()) {
      marked[words.length - 1] = "./" + last;
    }
    return marked;
  }

  static void run(Arguments arguments, Settings settings, Console console) throws IOException {
    for (Option other :
        List.of(
            Option.CHECK,
            Option.DIFF,
            Option.STDIN_FILENAME,
            Option.WRITE,
            Option.OUTPUT,
            Option.CONFIG,
            Option.EXPLAIN)) {
      arguments.refuseTogether(Option.TEXTCONV, other);
    }
    if (arguments.files().size() != 1) {
      throw new UsageException("--textconv takes one FILE, or - for standard input");
    }
    boolean hasRules =
        arguments.has(Option.PRESET) || arguments.has(Option.RECORD) || arguments.has(Option.KEYS);
    List<CompiledRule> rules = hasRules ? RuleOptions.compiled(arguments) : List.of();
    Textconv textconv = new Textconv(rules, RuleOptions.values(arguments), settings);
    String name = arguments.files().get(0);
    if (name.equals("-")) {
      textconv.print(console.in(), Console.STANDARD_INPUT, console.out());
    } else {
      textconv.print(Arguments.toPath(name), name, console.out());
    }
  }
}
