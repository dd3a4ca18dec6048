package io.github.xmlsort.cli;

import io.github.xmlsort.internal.config.CommandOption;

/** Lays out a command's {@code --help}. */
final class Help {
  private static final int WIDTH = 80;
  private static final int DESCRIPTION_COLUMN = 27;

  private Help() {}

  static String of(Command command) {
    StringBuilder text = new StringBuilder(command.introduction());
    for (CommandOption.Group group : CommandOption.Group.values()) {
      StringBuilder lines = new StringBuilder();
      for (CommandOption option : command.options()) {
        if (option.usage().group() == group) {
          describe(option, command.describe(option), lines);
        }
      }
      if (!lines.isEmpty()) {
        text.append('\n').append(group.heading).append(":\n").append(lines);
      }
    }
    return command.postscript().isEmpty() ? text.toString() : text + "\n" + command.postscript();
  }

  private static void describe(CommandOption option, String description, StringBuilder text) {
    String names = String.join(", ", option.usage().names());
    StringBuilder line = new StringBuilder(names.startsWith("--") ? "      " : "  ");
    line.append((names + " " + option.usage().argument().label()).strip());
    if (line.length() >= DESCRIPTION_COLUMN) {
      text.append(line).append('\n');
      line.setLength(0);
    }
    for (String word : description.split(" ", -1)) {
      if (line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line.setLength(0);
      }
      line.append(" ".repeat(Math.max(1, DESCRIPTION_COLUMN - line.length()))).append(word);
    }
    text.append(line).append('\n');
  }
}
