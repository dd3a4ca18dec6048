package io.github.xmlsort.internal.project;

import java.util.List;

/**
 * An option as the command line parses, lists and completes it. Two may share a name if no command
 * takes both.
 */
public interface CommandOption {
  Usage usage();

  default String longName() {
    List<String> names = usage().names();
    return names.get(names.size() - 1);
  }

  /** Returns the short name, or the long one if there is none. */
  default String shortestName() {
    return usage().names().get(0);
  }

  /**
   * An option's entry in {@code --help}.
   *
   * @param names the short name, if there is one, and the long name
   */
  record Usage(Group group, List<String> names, Argument argument, String description) {}

  /** A heading in {@code --help}. */
  enum Group {
    COMMAND("Options of this command"),
    RULES("Records and keys"),
    LISTS("What forms a list"),
    FILES("Input and output"),
    RESOURCES("Memory and threads"),
    MESSAGES("Messages");

    public final String heading;

    Group(String heading) {
      this.heading = heading;
    }
  }
}
