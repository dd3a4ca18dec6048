package io.github.xmlsort.cli;

import io.github.xmlsort.internal.config.CommandOption;
import io.github.xmlsort.internal.key.syntax.Nearest;
import io.github.xmlsort.internal.key.syntax.Quoting;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** The options and files of one call. A wrong one is an {@link IllegalArgumentException}. */
final class Arguments {
  /** An option as it was given. A switch has the value {@code true}. */
  record Given(CommandOption option, String value) {}

  private final List<Given> given = new ArrayList<>();
  private final List<String> files = new ArrayList<>();

  Arguments(Command command, String... words) {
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
    collect(parse(spec, words, byName), byName);
    files.addAll(fileSpec.originalStringValues());
  }

  /** Returns the options in the order given. */
  List<Given> given() {
    return given;
  }

  List<String> files() {
    return files;
  }

  boolean has(CommandOption option) {
    return value(option) != null;
  }

  /** Returns the last value that was given. */
  @Nullable String value(CommandOption option) {
    String value = null;
    for (Given each : given) {
      value = each.option() == option ? each.value() : value;
    }
    return value;
  }

  @Nullable Path path(CommandOption option) {
    String value = value(option);
    return value == null ? null : toPath(value);
  }

  int positiveNumber(CommandOption option, int fallback) {
    String value = value(option);
    if (value == null) {
      return fallback;
    }
    try {
      int number = Integer.parseInt(value);
      if (number > 0) {
        return number;
      }
    } catch (NumberFormatException e) {
      // reported below, like any other wrong number
    }
    throw wrong(option, value, "a whole number from 1 up");
  }

  /** Returns the constant whose name was given. */
  <E extends Enum<E>> E choice(CommandOption option, E fallback) {
    String word = choice(option);
    return word == null
        ? fallback
        : Enum.valueOf(fallback.getDeclaringClass(), word.toUpperCase(Locale.ROOT));
  }

  /** Returns which of the option's choices was given, in whatever case. */
  @Nullable String choice(CommandOption option) {
    String value = value(option);
    if (value == null) {
      return null;
    }
    List<String> choices = option.usage().argument().choices();
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(value)) {
        return choice;
      }
    }
    throw wrong(option, value, "one of " + String.join(", ", choices));
  }

  void refuseTogether(CommandOption a, CommandOption b) {
    if (has(a) && has(b)) {
      throw new IllegalArgumentException(
          a.shortestName()
              + " and "
              + b.shortestName()
              + " cannot be combined; leave out one of them");
    }
  }

  static IllegalArgumentException wrong(CommandOption option, String value, String wanted) {
    return new IllegalArgumentException(
        option.shortestName() + " takes " + wanted + ", not " + Quoting.shown(value));
  }

  static Path toPath(String name) {
    try {
      if (!name.isEmpty()) {
        return Path.of(name);
      }
    } catch (InvalidPathException e) {
      // reported below
    }
    throw new IllegalArgumentException(Quoting.shown(name) + " is not a possible file name here");
  }

  private static OptionSpec spec(CommandOption.Usage usage) {
    OptionSpec.Builder spec = OptionSpec.builder(usage.names().toArray(new String[0]));
    return usage.argument().isNone()
        ? spec.type(boolean.class).arity("0").build()
        : spec.type(String.class).paramLabel(usage.argument().label()).build();
  }

  private static ParseResult parse(
      CommandSpec spec, String[] words, Map<String, CommandOption> byName) {
    try {
      return new CommandLine(spec).parseArgs(words);
    } catch (CommandLine.UnmatchedArgumentException e) {
      String word = e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0);
      String nearest = Nearest.to(word.split("=", -1)[0], byName.keySet());
      String hint = nearest == null ? "see --help" : "did you mean " + nearest + "?";
      throw new IllegalArgumentException("unknown option " + Quoting.shown(word) + "; " + hint, e);
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(Quoting.escaped(e.getMessage() + "; see --help"), e);
    }
  }

  private void collect(ParseResult result, Map<String, CommandOption> byName) {
    Map<String, Integer> uses = new HashMap<>();
    for (ArgSpec argument : result.matchedArgs()) {
      if (argument instanceof OptionSpec spec && byName.containsKey(spec.longestName())) {
        CommandOption option = byName.get(spec.longestName());
        int use = uses.getOrDefault(spec.longestName(), 0);
        uses.put(spec.longestName(), use + 1);
        String value =
            option.usage().argument().isNone() ? "true" : spec.originalStringValues().get(use);
        given.add(new Given(option, value));
      }
    }
  }
}
