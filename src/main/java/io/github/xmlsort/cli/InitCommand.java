package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.init.Init;
import io.github.xmlsort.internal.command.init.LeftOut;
import io.github.xmlsort.internal.command.init.MergeDriver;
import io.github.xmlsort.internal.io.AtomicFileWriter;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.OptionValues;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** Writes a first rule file, or adds to one. */
final class InitCommand implements Command {
  static final String NAME = "init";

  private final Path folder;

  InitCommand(Path folder) {
    this.folder = folder;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String introduction() {
    return """
        Write .xmlsort.xml, with a preset for each known format in this folder.

          xmlsort init && xmlsort -w

        Usage: xmlsort init [OPTION...]
        It leaves out what Git ignores, build folders, test data, files that other
        programs write, and files that it cannot read. Only --git changes other files.
        """;
  }

  @Override
  public List<CommandOption> options() {
    return List.of(
        Option.ONLY_PRESET,
        Option.ALL,
        Option.UPDATE,
        Option.GIT,
        Option.LENIENT,
        Option.MEMORY,
        Option.TEMP_DIR,
        Option.THREADS,
        Option.QUIET,
        Option.HELP,
        Option.VERSION);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (!arguments.files().isEmpty()) {
      throw new UsageException("init takes no FILE; run it in the top folder of the project");
    }
    Path file = folder.resolve(RuleFile.NAME);

    boolean setsUpGit = arguments.has(Option.GIT);
    if (setsUpGit) {
      MergeDriver.requireRepository(folder);
    }
    // Each clone runs --git, from any folder, and must not get a second rule file for that.
    Path known = setsUpGit && !arguments.has(Option.UPDATE) ? RuleFile.nearest(folder) : null;
    if (known == null) {
      writeRules(file, arguments, console);
    }
    if (setsUpGit) {
      int lines = MergeDriver.setUp(RuleFile.read(known == null ? file : known, OptionValues.NONE));
      String added =
          "Added " + lines + (lines == 1 ? " line" : " lines") + " to " + MergeDriver.ATTRIBUTES;
      if (!arguments.has(Option.QUIET)) {
        console.print(
            (lines == 0 ? "" : added + "; commit that file.\n")
                + "Git now merges these files with xmlsort in this clone. Each other clone runs 'xmlsort init --git' once.\n");
      }
    }
    return DONE;
  }

  private void writeRules(Path file, Arguments arguments, Console console) throws IOException {
    boolean exists = Files.exists(file, LinkOption.NOFOLLOW_LINKS);
    Path above = exists ? null : RuleFile.nearest(folder);
    if (exists && !arguments.has(Option.UPDATE)) {
      throw new UsageException(
          "there is a "
              + RuleFile.NAME
              + " here already; add to it with --update, or remove it to start afresh");
    }
    if (above != null && arguments.has(Option.UPDATE)) {
      throw new UsageException(
          "run init --update in the folder of " + WorkingDirectory.nameOf(above));
    }
    Init.Request request =
        new Init.Request(presets(arguments), arguments.has(Option.ALL), exists ? file : null);
    Init.Draft draft = Init.draft(folder, request, RunOptions.settings(arguments, console));
    draft.notes().forEach(console::note);
    boolean adds = !draft.files().isEmpty() || !draft.ignored().isEmpty();
    if (!exists && !adds) {
      leftOut(draft).lines().forEach(console::note);
      throw new UsageException(
          draft.leftOut().isEmpty()
              ? "found no file of a known format here ("
                  + String.join(", ", request.presets())
                  + "); 'xmlsort inspect FILE' suggests a rule for any other"
              : "no file is left to sort, so no rule file was written");
    }
    if (!exists) {
      write(file, draft.bytes());
    } else if (adds) {
      AtomicFileWriter.replace(file, draft.bytes());
    }
    if (above != null) {
      console.note("note: in this folder it takes the place of " + WorkingDirectory.nameOf(above));
    }
    if (!arguments.has(Option.QUIET)) {
      String done = exists ? "Added to " : "Wrote ";
      console.print(
          adds
              ? done + summary(draft)
              : "Nothing to add to " + RuleFile.NAME + ".\n" + leftOut(draft));
    }
  }

  private static List<String> presets(Arguments arguments) {
    List<String> names = arguments.values(Option.ONLY_PRESET);
    for (String name : names) {
      if (!Init.presets().contains(name)) {
        throw Arguments.wrong(
            Option.ONLY_PRESET, name, "one of " + String.join(", ", Init.presets()));
      }
    }
    return names.isEmpty() ? Init.presets() : names;
  }

  private static void write(Path file, byte[] bytes) throws XmlSortException {
    try {
      Files.createFile(file);
    } catch (IOException e) {
      throw Failures.writing(RuleFile.NAME, e);
    }
    try {
      Files.write(file, bytes, StandardOpenOption.WRITE);
    } catch (IOException e) {
      file.toFile().deleteOnExit(); // half a rule file would stop the next init
      throw Failures.writing(RuleFile.NAME, e);
    }
  }

  private static String leftOut(Init.Draft draft) {
    StringBuilder text = new StringBuilder();
    for (Map.Entry<LeftOut, Integer> reason : draft.leftOut().entrySet()) {
      text.append("Left out " + Tally.files(reason.getValue()) + ": " + reason.getKey().what());
      text.append(reason.getKey().isFinal() ? ".\n" : "; --all takes them.\n");
    }
    return text.toString();
  }

  private static String summary(Init.Draft draft) {
    StringBuilder text = new StringBuilder(RuleFile.NAME + ":\n");
    int total = 0;
    for (Map.Entry<String, Integer> preset : draft.files().entrySet()) {
      text.append(String.format("  %-16s%s\n", preset.getKey(), Tally.files(preset.getValue())));
      total += preset.getValue();
    }
    if (!draft.ignored().isEmpty()) {
      text.append("  excludes for what Git ignores: " + String.join(", ", draft.ignored()) + "\n");
    }
    text.append(leftOut(draft));
    if (draft.pinned() > 0) {
      text.append(draft.pinned() + (draft.pinned() == 1 ? " record stays" : " records stay"));
      text.append(
          " pinned below a comment. If those comments are headings, write comments=\"split\".\n");
    }
    if (total == 0) {
      return text.toString();
    }
    text.append("'xmlsort -w' would change " + draft.unsorted() + " of " + Tally.files(total));
    return text + (draft.unsorted() == 0 ? ".\n" : "; 'xmlsort --diff' shows how.\n");
  }
}
