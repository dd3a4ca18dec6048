package io.github.xmlsort.cli;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.Differ;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * Runs {@code -c} or {@code --diff}: it checks the files, prints any patches, and suggests the
 * {@code xmlsort -w} command that would sort them.
 */
record Check(Arguments arguments, Settings settings, Console console) {
  /** A hook passes every staged file, and a command that named them all could not be read. */
  private static final int MOST_FILES_NAMED = 10;

  static boolean isWanted(Arguments arguments) {
    return arguments.has(Option.CHECK) || arguments.has(Option.DIFF);
  }

  /** Returns the exit status. */
  int run(List<Batch.Task> tasks) throws IOException {
    Tally tally = new Tally(console);
    if (arguments.has(Option.DIFF)) {
      try (Differ differ = new Differ(tasks, Path.of(""), settings)) {
        Batch.check(differ.tasks(), settings, tally);
        printDiffs(differ, tally);
      }
    } else {
      Batch.check(tasks, settings, tally);
    }
    if (!tally.unsorted().isEmpty()
        && RuleFileOptions.usesRuleFile(arguments)
        && !arguments.has(Option.STDIN_FILENAME)) {
      tally.sumUpCheck(mendingCommand(tally.unsorted()));
    }
    return tally.status();
  }

  private void printDiffs(Differ differ, Tally tally) throws IOException {
    console.endProgress();
    Set<Path> otherFolders = new LinkedHashSet<>();
    for (Input input : tally.unsorted()) {
      Path file = input.file() != null ? input.file() : arguments.path(Option.STDIN_FILENAME);
      Differ.Diff diff;
      try {
        diff = differ.diff(input, file);
      } catch (XmlSortException e) {
        tally.failed(input, e);
        continue;
      }
      console.out().write(diff.patch());
      Path folder = file == null ? null : differ.folderToApplyIn(file);
      if (diff.whyNone() != null) {
        console.error(input.name() + ": " + diff.whyNone());
      } else if (folder != null) {
        otherFolders.add(folder);
      }
    }
    console.out().flush();
    for (Path folder : otherFolders) {
      console.note(
          "note: git apply skips files outside the folder it runs in; run it in " + folder);
    }
  }

  /** Returns this call with {@code -w}, and with those options that bear on the result. */
  private String mendingCommand(List<Input> unsorted) {
    StringBuilder command = new StringBuilder("xmlsort -w");
    for (Arguments.Given given : arguments.given()) {
      CommandOption option = given.option();
      if (option != Option.CHECK
          && option != Option.DIFF
          && option.usage().group() != CommandOption.Group.MESSAGES) {
        command.append(' ').append(option.shortestName());
        if (!option.usage().argument().isNone()) {
          command.append(given.value().startsWith("-") ? '=' : ' ');
          command.append(Quoting.forShell(given.value()));
        }
      }
    }
    for (String name : filesToName(unsorted)) {
      command.append(' ').append(Quoting.fileForShell(name));
    }
    return command.toString();
  }

  /** Names no more than the user did, as long as that fits in a line and can be typed. */
  private List<String> filesToName(List<Input> unsorted) {
    if (arguments.files().size() <= Math.min(unsorted.size(), MOST_FILES_NAMED)) {
      return arguments.files();
    }
    List<String> names = unsorted.stream().map(Input::name).toList();
    boolean fit = names.size() <= MOST_FILES_NAMED;
    return fit && names.stream().noneMatch(Failures::isUndecodable) ? names : List.of();
  }
}
