package io.github.xmlsort.cli;

import io.github.xmlsort.internal.project.CommandOption;
import java.io.IOException;
import java.util.List;

/**
 * A command of the command line, such as {@code sort} or {@code merge}. To add one, implement this
 * interface or extend {@link Subcommand}, and list it in {@link Main#COMMANDS}, from which help and
 * shell completion are made.
 */
interface Command {
  int DONE = 0;
  int NOT_SORTED = 1;
  int ERROR = 2;

  /** Returns the word that selects it. */
  String name();

  /** Returns the start of its {@code --help}: what it does, with examples. */
  String introduction();

  /** Returns what follows the options in its {@code --help}. */
  default String postscript() {
    return "";
  }

  /** Returns the options that it takes, in the order in which each heading lists them. */
  List<CommandOption> options();

  /** Returns what its {@code --help} says of an option. */
  default String describe(CommandOption option) {
    return option.usage().description();
  }

  /**
   * Returns the exit status.
   *
   * @throws IllegalArgumentException if the arguments are wrong, with a message for the user
   */
  int run(Arguments arguments, Console console) throws IOException;
}
