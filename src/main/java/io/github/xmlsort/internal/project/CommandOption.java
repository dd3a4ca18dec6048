package io.github.xmlsort.internal.project;

import java.util.List;

/**
 * An option as the command line parses it, lists it in {@code --help} and completes it. {@link
 * RuleOption} has the options of a rule, and the command line has the rest. Two options may share a
 * name if no command takes both, as with {@code --keep} of {@code sort} and of {@code uniq}.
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
