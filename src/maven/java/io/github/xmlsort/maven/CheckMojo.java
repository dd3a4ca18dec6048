package io.github.xmlsort.maven;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.Differ;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.maven.model.Plugin;
import org.apache.maven.model.PluginExecution;
import org.apache.maven.plugin.MojoExecution;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;

/** Fails the build if sorting would change one of the module's XML files. It changes nothing. */
@Mojo(name = "check", defaultPhase = LifecyclePhase.VERIFY, threadSafe = true)
@SuppressWarnings("NullAway.Init") // Maven sets the field
public final class CheckMojo extends ModuleMojo {
  @Parameter(defaultValue = "${mojoExecution}", readonly = true, required = true)
  private MojoExecution execution;

  @Override
  List<String> process(List<Batch.Task> tasks, Settings settings) throws IOException {
    Outcome outcome = new Outcome();
    try (Differ differ = new Differ(tasks, Path.of(""), settings)) {
      Batch.check(differ.tasks(), settings, outcome);
      getLog().info("Checked " + Outcome.files(tasks.size()));
      List<String> failure = new ArrayList<>(outcome.errors);
      if (!outcome.changed.isEmpty()) {
        failure.addAll(outcome.misplaced);
        failure.addAll(DiffExcerpt.of(differ, outcome.changed));
        failure.add(
            "To sort " + Outcome.files(outcome.changed.size()) + ", run: mvn " + sortGoal());
      }
      return failure;
    }
  }

  /** A goal on the command line sees the configuration of an execution only if it names it. */
  private String sortGoal() {
    Plugin plugin = execution.getPlugin();
    for (PluginExecution declared : plugin.getExecutions()) {
      if (declared.getId().equals(execution.getExecutionId())
          && !Objects.equals(declared.getConfiguration(), plugin.getConfiguration())) {
        return Quoting.forShell("xmlsort:sort@" + declared.getId());
      }
    }
    return "xmlsort:sort";
  }

  /**
   * Shortens the diffs of unsorted files to what a person would read in a build's log: a few files,
   * and the first lines of each.
   */
  private static final class DiffExcerpt {
    private static final int MOST_FILES = 5;
    private static final int MOST_LINES_A_FILE = 40;
    private static final int MOST_COLUMNS = 200;

    private DiffExcerpt() {}

    static List<String> of(Differ differ, List<Input> unsorted) throws XmlSortException {
      List<String> lines = new ArrayList<>();
      for (Input input : unsorted.subList(0, Math.min(unsorted.size(), MOST_FILES))) {
        Differ.Diff diff = differ.diff(input, input.file());
        if (diff.whyNone() != null) {
          lines.add(Quoting.escaped(input.name() + ": " + diff.whyNone()));
        } else {
          addPatch(new String(diff.patch(), UTF_8).split("\r?\n", -1), lines);
        }
      }
      if (unsorted.size() > MOST_FILES) {
        lines.add(
            "... and the changes to " + Outcome.files(unsorted.size() - MOST_FILES) + " more");
      }
      return lines;
    }

    /** The last of the patch's lines is the empty one after its last line feed. */
    private static void addPatch(String[] patch, List<String> lines) {
      int count = patch.length - 1;
      for (int i = 0; i < Math.min(count, MOST_LINES_A_FILE); i++) {
        lines.add(shown(patch[i]));
      }
      if (count > MOST_LINES_A_FILE) {
        lines.add("... cut at " + MOST_LINES_A_FILE + " of " + count + " lines");
      }
    }

    private static String shown(String line) {
      boolean fits = line.codePointCount(0, line.length()) <= MOST_COLUMNS;
      String start =
          fits ? line : line.substring(0, line.offsetByCodePoints(0, MOST_COLUMNS)) + "...";
      return Quoting.escaped(start.replace("\t", "    "));
    }
  }
}
