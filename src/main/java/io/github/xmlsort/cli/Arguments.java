package io.github.xmlsort.cli;

import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.CommandOption;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The parsed options and files of one call, with typed accessors. An accessor that finds a wrong
 * value throws a {@link UsageException} that names the option.
 *
 * @param given the options, in their order
 */
record Arguments(List<Given> given, List<String> files) {
  /** An option as it was given. A switch has the value {@code true}. */
  record Given(CommandOption option, String value) {
    static Given on(CommandOption option) {
      return new Given(option, "true");
    }
  }

  boolean has(CommandOption option) {
    return value(option) != null;
  }

  /** Returns every value of an option that may be repeated, in the order given. */
  List<String> values(CommandOption option) {
    List<String> values = new ArrayList<>();
    for (Given each : given) {
      if (each.option() == option) {
        values.add(each.value());
      }
    }
    return values;
  }

  /** Returns the last value that was given. */
  @Nullable String value(CommandOption option) {
    List<String> values = values(option);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  @Nullable Path path(CommandOption option) {
    String value = value(option);
    Path path = value == null ? null : toPath(value);
    // Java would create a file with another name than the one that was typed.
    if (option == Option.OUTPUT
        && path != null
        && Failures.isUndecodable(path.toAbsolutePath().toString())
        && !Files.exists(path)) {
      throw new UsageException(
          "cannot write "
              + Quoting.shown(path.toString())
              + ": "
              + Failures.undecodable()
              + "; choose another, or redirect the output with >");
    }
    return path;
  }

  int positiveNumber(CommandOption option, int fallback) {
    return number(option, 1, Integer.MAX_VALUE, fallback);
  }

  int number(CommandOption option, int least, int most, int fallback) {
    String value = value(option);
    if (value == null) {
      return fallback;
    }
    try {
      int number = Integer.parseInt(value);
      if (number >= least && number <= most) {
        return number;
      }
    } catch (NumberFormatException e) {
      // reported below, like any other wrong number
    }
    String end = most == Integer.MAX_VALUE ? " up" : " to " + most;
    throw wrong(option, value, "a whole number from " + least + end);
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

  /** Refuses the option beside any of the others. */
  void refuseTogether(CommandOption option, CommandOption... others) {
    for (CommandOption other : others) {
      if (has(option) && has(other)) {
        String both = option.shortestName() + " and " + other.shortestName();
        throw new UsageException(both + " cannot be combined; leave out one of them");
      }
    }
  }

  static UsageException wrong(CommandOption option, String value, String wanted) {
    return new UsageException(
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
    throw new UsageException(Quoting.shown(name) + " is not a possible file name here");
  }
}
