package io.github.xmlsort.cli;

import io.github.xmlsort.cli.Arguments.Given;
import io.github.xmlsort.internal.io.Nearest;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.CommandOption;
import java.io.File;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/**
 * Splits a command line into options and files. picocli is the authority on the syntax, but a call
 * in the usual form does without it, because it is slow to start.
 *
 * <p>What picocli adds to the CPU time of sorting 20 kB through bin/xmlsort (JDK 17, medians of 41
 * runs in turns):
 *
 * <ul>
 *   <li>Splitting the arguments of one command: 43%.
 *   <li>Converting the values as well: 1% on top of that, but every call would need picocli.
 *   <li>Choosing the subcommand as well: 21% on top, as it builds the options of them all. It would
 *       also take the file in {@code xmlsort -r person keys} for a command.
 * </ul>
 */
final class ArgumentParser {
  private ArgumentParser() {}

  static Arguments parse(Command command, String... given) {
    boolean isFromGit =
        given.length > 1 && Arrays.asList(given).contains(Option.TEXTCONV.longName());
    String[] words = isFromGit ? withFileMarked(given) : given;
    Arguments arguments = parseUsualForm(command, words);
    return arguments != null ? arguments : parseWithPicocli(command, words);
  }

  /**
   * Returns null unless each option is a word of its own, with any value in the next. That leaves
   * {@code -iu}, {@code --keys=@id}, {@code --} and every mistake to picocli.
   */
  static @Nullable Arguments parseUsualForm(Command command, String... words) {
    Map<String, CommandOption> byName = new HashMap<>();
    for (CommandOption option : command.options()) {
      for (String name : option.usage().names()) {
        byName.put(name, option);
      }
    }
    List<Given> given = new ArrayList<>();
    List<String> files = new ArrayList<>();
    Deque<String> rest = new ArrayDeque<>(Arrays.asList(words));
    while (!rest.isEmpty()) {
      String word = rest.remove();
      CommandOption option = byName.get(word);
      if (!looksLikeOption(word)) {
        files.add(word);
      } else if (option == null) {
        return null;
      } else if (option.usage().argument().isNone()) {
        given.add(Given.on(option));
      } else if (rest.isEmpty() || looksLikeOption(rest.element())) {
        return null;
      } else {
        given.add(new Given(option, rest.remove()));
      }
    }
    return new Arguments(given, files);
  }

  private static boolean looksLikeOption(String word) {
    return word.startsWith("-") && !word.equals("-");
  }

  static Arguments parseWithPicocli(Command command, String... words) {
    Map<String, CommandOption> byName = new HashMap<>();
    CommandSpec spec = CommandSpec.create();
    for (CommandOption option : command.options()) {
      byName.put(option.longName(), option);
      spec.addOption(spec(option.usage()));
    }
    PositionalParamSpec fileSpec =
        PositionalParamSpec.builder().index("*").type(String[].class).build();
    spec.addPositional(fileSpec);
    spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true).toggleBooleanFlags(false);
    ParseResult result = parseArgs(spec, words, byName);
    return new Arguments(given(result, byName), fileSpec.originalStringValues());
  }

  private static OptionSpec spec(CommandOption.Usage usage) {
    OptionSpec.Builder spec = OptionSpec.builder(usage.names().toArray(new String[0]));
    return usage.argument().isNone()
        ? spec.type(boolean.class).arity("0").build()
        : spec.type(String.class).paramLabel(usage.argument().label()).build();
  }

  private static ParseResult parseArgs(
      CommandSpec spec, String[] words, Map<String, CommandOption> byName) {
    try {
      return new CommandLine(spec).parseArgs(words);
    } catch (CommandLine.UnmatchedArgumentException e) {
      String word = e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0);
      String nearest = Nearest.to(word.split("=", -1)[0], byName.keySet());
      String hint = nearest == null ? "see --help" : "did you mean " + nearest + "?";
      throw new UsageException("unknown option " + Quoting.shown(word) + "; " + hint, e);
    } catch (CommandLine.ParameterException e) {
      throw new UsageException(Quoting.escaped(e.getMessage() + "; see --help"), e);
    }
  }

  private static List<Given> given(ParseResult result, Map<String, CommandOption> byName) {
    List<Given> given = new ArrayList<>();
    Map<String, Integer> uses = new HashMap<>();
    for (ArgSpec argument : result.matchedArgs()) {
      if (argument instanceof OptionSpec spec && byName.containsKey(spec.longestName())) {
        CommandOption option = byName.get(spec.longestName());
        int use = uses.merge(spec.longestName(), 1, Integer::sum) - 1;
        given.add(
            option.usage().argument().isNone()
                ? Given.on(option)
                : new Given(option, spec.originalStringValues().get(use)));
      }
    }
    return given;
  }

  /**
   * Git appends the file's name to the command as it is, even if it starts with a dash. So if the
   * last word names a file, this makes sure that it is not taken for an option.
   */
  private static String[] withFileMarked(String[] words) {
    String last = words[words.length - 1];
    String[] marked = words.clone();
    if (last.startsWith("-") && new File(last).isFile()) {
      marked[words.length - 1] = "./" + last;
    }
    return marked;
  }
}
