package io.github.xmlsort.cli;

import io.github.xmlsort.internal.command.init.Init;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;

/** Writes a first rule file. */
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
        It leaves out what Git ignores, build folders, and files that it cannot read.
        It changes no other file.
        """;
  }

  @Override
  public List<CommandOption> options() {
    return List.of(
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
    if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
      throw new UsageException(
          "there is a " + RuleFile.NAME + " here already; edit it, or remove it to start afresh");
    }
    Path above = RuleFile.nearest(folder);
    Init.Draft draft = Init.draft(folder, RunOptions.settings(arguments, console));
    for (XmlSortException e : draft.excluded()) {
      console.note(e.place() + ": excluded: " + e.reason());
    }
    if (draft.files().isEmpty()) {
      throw new UsageException(
          "found no file of a known format here ("
              + String.join(", ", Init.presets())
              + "); 'xmlsort inspect FILE' suggests a rule for any other");
    }
    write(file, draft.text());
    if (above != null) {
      console.note("note: in this folder it takes the place of " + WorkingDirectory.nameOf(above));
    }
    if (!arguments.has(Option.QUIET)) {
      console.print(summary(draft));
    }
    return DONE;
  }

  private static void write(Path file, String text) throws XmlSortException {
    try {
      Files.createFile(file);
    } catch (IOException e) {
      throw Failures.writing(RuleFile.NAME, e);
    }
    try {
      Files.writeString(file, text, StandardOpenOption.WRITE);
    } catch (IOException e) {
      file.toFile().deleteOnExit(); // half a rule file would stop the next init
      throw Failures.writing(RuleFile.NAME, e);
    }
  }

  private static String summary(Init.Draft draft) {
    StringBuilder text = new StringBuilder("Wrote " + RuleFile.NAME + ":\n");
    int total = 0;
    for (Map.Entry<String, Integer> preset : draft.files().entrySet()) {
      text.append(String.format("  %-16s%s\n", preset.getKey(), Tally.files(preset.getValue())));
      total += preset.getValue();
    }
    text.append("'xmlsort -w' would change " + draft.unsorted() + " of " + Tally.files(total));
    return text + (draft.unsorted() == 0 ? ".\n" : "; 'xmlsort --diff' shows how.\n");
  }
}
