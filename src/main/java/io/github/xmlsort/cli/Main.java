package io.github.xmlsort.cli;

import io.github.xmlsort.internal.io.ErrorKind;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.TemporaryFiles;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.report.XmlSortException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Help.Column;
import picocli.CommandLine.Help.TextTable;

/** The entry point of the command line. */
public final class Main {
  /** What a shell reports for a program that SIGPIPE ended. */
  private static final int CLOSED_PIPE = 141;

  private static final String HELP = "help";
  private static final List<String> LATER_COMMANDS =
      List.of(CompareCommand.NAME, MergeFileCommand.NAME);

  /** The first is what runs when none is named. */
  static final List<Command> COMMANDS =
      List.of(
          new SortCommand(),
          new MergeCommand(),
          new CompareCommand(),
          new MergeFileCommand(),
          new UniqCommand(),
          new StatsCommand(),
          new RankCommand(),
          new MovingCommand(),
          new KeysCommand(),
          new InspectCommand(),
          new InitCommand(Path.of("")));

  private Main() {}

  /**
   * Runs the command line, and exits with its status.
   *
   * @param arguments as the manual page describes them
   */
  public static void main(String[] arguments) {
    runAndExit(null, arguments);
  }

  /** Runs a program that has {@code only} one command, or with null the usual ones. */
  static void runAndExit(@Nullable Command only, String[] arguments) {
    // Every value is taken as text, and loading these converters would slow each start.
    System.setProperty("picocli.converters.excludes", "java.(sql|time|nio).*");
    // The launcher sets this: Java cannot ask about standard error alone.
    String terminal = System.getProperty("xmlsort.terminal");
    Console console =
        new Console(
            new FileInputStream(FileDescriptor.in),
            new FileOutputStream(FileDescriptor.out),
            System.err,
            Boolean.parseBoolean(terminal));
    SignalMessage signalMessage = new SignalMessage(console);
    Runtime.getRuntime().addShutdownHook(signalMessage);
    int status = run(only, console, arguments);
    signalMessage.finished = true;
    System.exit(status);
  }

  /** Returns the exit status. No failure gets past it. */
  static int run(@Nullable Command only, Console console, String... words) {
    try {
      return only == null ? dispatch(console, words) : execute(only, console, words);
    } catch (XmlSortException e) {
      if (Failures.kind(e) == ErrorKind.CLOSED_PIPE) {
        return CLOSED_PIPE;
      }
      console.error(e);
    } catch (IOException | InvalidPathException | OutOfMemoryError e) {
      console.error(Failures.reason(e));
    } catch (UsageException e) {
      console.printMessage(e.text().in(FrontEnd.COMMAND_LINE));

    } catch (RuntimeException | Error e) {
      console.error("a fault in xmlsort or in a plug-in, not in your file: " + describe(e));
    } finally {
      console.endProgress();
    }
    return Command.ERROR;
  }

  private static int dispatch(Console console, String[] words) throws IOException {
    String first = words.length == 0 ? "" : words[0];
    boolean isFile = (first.equals(HELP) || first.equals(InitCommand.NAME)) && asksToSort(words);
    if (first.equals(HELP) && !isFile) {
      console.print(Help.of(helpTopic(ArgumentParser.parse(COMMANDS.get(0), words).files())));
      return Command.DONE;
    }
    Command named = isFile || isFileToSort(words) ? null : named(first);
    return named == null
        ? execute(COMMANDS.get(0), console, words)
        : execute(named, console, Arrays.copyOfRange(words, 1, words.length));
  }

  private static int execute(Command command, Console console, String[] words) throws IOException {
    Arguments arguments = ArgumentParser.parse(command, words);
    if (arguments.has(Option.HELP)) {
      console.print(Help.of(command));
      return Command.DONE;
    }
    if (arguments.has(Option.VERSION)) {
      console.print("xmlsort " + version() + "\n");
      return Command.DONE;
    }
    console.configure(arguments);
    return command.run(arguments, console);
  }

  /** In the archive with its own runtime, xmlsort is a module, which has no manifest. */
  private static String version() {
    ModuleDescriptor module = Main.class.getModule().getDescriptor();
    String version =
        module == null
            ? Main.class.getPackage().getImplementationVersion()
            : module.rawVersion().orElse(null);
    return Objects.requireNonNullElse(version, "(not from a jar)");
  }

  private static @Nullable Command named(String word) {
    for (Command command : COMMANDS) {
      if (word.equals(command.name())) {
        return command;
      }
    }
    return null;
  }

  /** Release 1.0.0 had no {@code init} or {@code help}, and sorted files of those names. */
  private static boolean asksToSort(String[] words) {
    boolean isInit = words[0].equals(InitCommand.NAME);
    List<String> options = Arrays.stream(words).takeWhile(word -> !word.equals("--")).toList();
    if (isInit
        && (options.contains(Option.ALL.longName())
            || options.contains(Option.GIT.longName())
            || options.contains(Option.UPDATE.longName()))) {
      return false;
    }
    // Both commands have --preset, so there it depends on whether there is a file to sort.
    Path file = Path.of(words[0]);
    boolean presetIsInits = isInit && (!Files.exists(file) || Files.isDirectory(file));
    for (Arguments.Given given : ArgumentParser.parse(COMMANDS.get(0), words).given()) {
      if (!(given.option() instanceof Option option
          && (Option.COMMON.contains(option) || (option == Option.PRESET && presetIsInits)))) {
        return true;
      }
    }
    return false;
  }

  /** Takes the word {@code help} and those after it. */
  private static Command helpTopic(List<String> words) {
    boolean general = words.size() == 1 || words.get(1).equals(HELP);
    Command topic = general ? COMMANDS.get(0) : named(words.get(1));
    if (topic == null) {
      String names = String.join(", ", COMMANDS.stream().map(Command::name).toList());
      throw new UsageException(
          "there is no command " + Quoting.shown(words.get(1)) + "; there are " + names);
    }
    return topic;
  }

  /** Gives a maintainer the line to look at, without showing a user a stack trace. */
  private static String describe(Throwable e) {
    Throwable cause = e.getCause() == null ? e : e.getCause();
    StackTraceElement[] trace = cause.getStackTrace();
    String where =
        trace.length == 0
            ? ""
            : " (" + trace[0].getFileName() + ":" + trace[0].getLineNumber() + ")";
    return Failures.reason(cause) + where;
  }

  /** Runs when the JVM shuts down, which before the end of a run means a signal. */
  private static final class SignalMessage extends Thread {
    private final Console console;
    private volatile boolean finished;

    SignalMessage(Console console) {
      this.console = console;
    }

    @Override
    public void run() {
      if (!finished) {
        TemporaryFiles.abandonAll();
        console.error("interrupted or terminated by a signal; no file is left half written");
      }
    }
  }

  /** Lays out a command's {@code --help}. */
  private static final class Help {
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

  /**
   * A command that came after the second release must not take over a call that sorted a file of
   * its name. Such a call has no other file, or else -w or -c.
   */
  private static boolean isFileToSort(String[] words) {
    if (words.length == 0
        || !LATER_COMMANDS.contains(words[0])
        || !Files.exists(Path.of(words[0]))) {
      return false;
    }
    try {
      Arguments asSort = ArgumentParser.parse(COMMANDS.get(0), words);
      return asksToSort(words)
          && (asSort.files().size() == 1
              || Check.isWanted(asSort)
              || asSort.has(Option.WRITE)
              || asSort.has(Option.EXPLAIN));
    } catch (UsageException noSort) {
      return false;
    }
  }
}
