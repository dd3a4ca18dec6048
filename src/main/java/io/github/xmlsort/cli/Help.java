package io.github.xmlsort.cli;

import io.github.xmlsort.internal.project.CommandOption;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/** Lays out a command's {@code --help}. */
final class Help {
  private static final int WIDTH = 80;
  private static final int NAMES_WIDTH = 26;

  private Help() {}

  static String of(Command command) {
    StringBuilder text = new StringBuilder(command.introduction());
    for (CommandOption.Group group : CommandOption.Group.values()) {
      TextTable table = newTable();
      for (CommandOption option : command.options()) {
        if (option.usage().group() == group) {
          table.addRowValues(synopsis(option.usage()), command.describe(option));
        }
      }
      if (table.rowCount() > 0) {
        text.append('\n').append(group.heading).append(":\n");
        text.append(table.toString().replace(System.lineSeparator(), "\n"));
      }
    }
    return command.postscript().isEmpty() ? text.toString() : text + "\n" + command.postscript();
  }

  private static TextTable newTable() {
    TextTable table =
        TextTable.forColumns(
            CommandLine.Help.defaultColorScheme(Ansi.OFF),
            new Column(NAMES_WIDTH, 2, Column.Overflow.SPAN),
            new Column(WIDTH - NAMES_WIDTH, 1, Column.Overflow.WRAP));
    table.indentWrappedLines = 0;
    return table;
  }

  /** Lines up the long names, whether or not there is a short one. */
  private static String synopsis(CommandOption.Usage usage) {
    String names = (String.join(", ", usage.names()) + " " + usage.argument().label()).strip();
    return usage.names().size() == 1 ? "    " + names : names;
  }
}
