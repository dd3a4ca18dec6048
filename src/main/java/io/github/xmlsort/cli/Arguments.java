package io.github.xmlsort.cli;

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
  /** An option as it was given. A switch has an empty value. */
  record Given(Option option, String value) {}

  private final List<Given> given = new ArrayList<>();
  private final List<String> files = new ArrayList<>();

  Arguments(Command command, String... words) {
    Map<String, Option> byName = new HashMap<>();
    CommandSpec spec = CommandSpec.create();
    for (Option option : command.options()) {
      byName.put(option.longName(), option);
      spec.addOption(option.spec());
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

  boolean has(Option option) {
    return value(option) != null;
  }

  /** Returns the last value that was given. */
  @Nullable String value(Option option) {
    String value = null;
    for (Given each : given) {
      value = each.option() == option ? each.value() : value;
    }
    return value;
  }

  @Nullable Path path(Option option) {
    String value = value(option);
    return value == null ? null : toPath(value);
  }

  int positiveNumber(Option option, int fallback) {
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

  /** Returns the constant whose name, in lower case, was given. */
  <E extends Enum<E>> E choice(Option option, E fallback) {
    String value = value(option);
    if (value == null) {
      return fallback;
    }
    List<String> names = new ArrayList<>();
    for (E constant : fallback.getDeclaringClass().getEnumConstants()) {
      if (constant.name().equalsIgnoreCase(value)) {
        return constant;
      }
      names.add(constant.name().toLowerCase(Locale.ROOT));
    }
    throw wrong(option, value, "one of " + String.join(", ", names));
  }

  void refuseTogether(Option a, Option b) {
    if (has(a) && has(b)) {
      throw new IllegalArgumentException(
          a.names()[0] + " and " + b.names()[0] + " cannot be combined; leave out one of them");
    }
  }

  static IllegalArgumentException wrong(Option option, String value, String wanted) {
    return new IllegalArgumentException(
        option.names()[0] + " takes " + wanted + ", not " + Quoting.shown(value));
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

  private static ParseResult parse(CommandSpec spec, String[] words, Map<String, Option> byName) {
    try {
      return new CommandLine(spec).parseArgs(words);
    } catch (CommandLine.UnmatchedArgumentException e) {
      String word = e.getUnmatched().isEmpty() ? "" : e.getUnmatched().get(0);
      String nearest = Nearest.to(word.split("=", -1)[0], byName.keySet());
      String cure = nearest == null ? "see --help" : "did you mean " + nearest + "?";
      throw new IllegalArgumentException("unknown option " + Quoting.shown(word) + "; " + cure, e);
    } catch (CommandLine.ParameterException e) {
      throw new IllegalArgumentException(Quoting.escaped(e.getMessage() + "; see --help"), e);
    }
  }

  private void collect(ParseResult result, Map<String, Option> byName) {
    Map<String, Integer> uses = new HashMap<>();
    for (ArgSpec argument : result.matchedArgs()) {
      if (argument instanceof OptionSpec spec && byName.containsKey(spec.longestName())) {
        Option option = byName.get(spec.longestName());
        int use = uses.getOrDefault(spec.longestName(), 0);
        uses.put(spec.longestName(), use + 1);
        String value = option.valueLabel.isEmpty() ? "" : spec.originalStringValues().get(use);
        given.add(new Given(option, value));
      }
    }
  }
}
