package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.github.xmlsort.internal.command.versions.FileMerge;
import io.github.xmlsort.internal.command.versions.IdentityRules;
import io.github.xmlsort.internal.command.versions.LineMerge;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.AtomicFileWriter;
import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** {@code xmlsort merge-file}: a three-way merge by identity, which Git can call as a driver. */
final class MergeFileCommand implements Command {
  static final String NAME = "merge-file";

  private static final int CONFLICTS = 1;
  private static final int USUAL_MARKER_SIZE = 7;

  /** A Git before 2.44 knows no placeholders for the labels, and passes them on as they are. */
  private static final Map<String, String> UNEXPANDED =
      Map.of("%X", "ours", "%S", "base", "%Y", "theirs");

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public String introduction() {
    return """
        Merge two sides' changes to a file, record by record, as a driver for Git.
          xmlsort init --git           let Git call it for the files that have rules
          xmlsort merge-file -p ours.xml base.xml theirs.xml
        Usage: xmlsort merge-file [OPTION...] OURS BASE THEIRS
        The result replaces OURS. Without rules, it takes those of .xmlsort.xml or of a
        known format, or else merges lines.
        Exit status: 0 clean, 1 conflicts, 2 error.
        """;
  }

  @Override
  public List<CommandOption> options() {
    return VersionRules.optionsAnd(
        Option.PRINT,
        Option.LABEL,
        Option.MARKER_SIZE,
        Option.RECORD,
        Option.ENCODING,
        Option.DTD,
        Option.LENIENT,
        Option.QUIET,
        Option.HELP,
        Option.VERSION);
  }

  @Override
  public int run(Arguments arguments, Console console) throws IOException {
    if (arguments.files().size() != 3
        || arguments.files().contains("-")
        || arguments.values(Option.LABEL).size() > 3) {
      throw new UsageException(
          "merge-file takes three files, OURS BASE THEIRS, and at most three labels");
    }
    List<Input> inputs = RunOptions.inputs(arguments, console);
    FileMerge.Result result =
        newMerge(inputs, arguments, console)
            .merge(read(inputs.get(0)), read(inputs.get(1)), read(inputs.get(2)));
    byte[] bytes = result.text().getBytes(ISO_8859_1);
    if (arguments.has(Option.PRINT)) {
      console.out().write(bytes);
      console.out().flush();
    } else {
      AtomicFileWriter.replace(requireNonNull(inputs.get(0).file()), bytes);
    }
    String name = requireNonNullElse(arguments.value(Option.RULES_OF), inputs.get(0).name());
    result.conflicts().forEach(conflict -> console.note(name + ": conflict: " + conflict));
    return result.isClean() ? DONE : CONFLICTS;
  }

  private static FileMerge newMerge(List<Input> inputs, Arguments arguments, Console console) {
    Settings settings = RunOptions.settings(arguments, console);
    IdentityRules rules = IdentityRules.NONE;
    try {
      rules = VersionRules.given(arguments, inputs.get(0));
    } catch (XmlSortException | UsageException e) {
      if (RuleOptions.areGiven(arguments) || arguments.has(Option.CONFIG)) {
        throw e instanceof UsageException usage
            ? usage
            : new UsageException(String.valueOf(e.getMessage()));
      }
      // A rule file with conflict markers of its own must not leave OURS unmerged.
      console.note("warning: merging without the rule file: " + e.getMessage());
    }
    boolean sortsResult = !rules.sorting().isEmpty() && !RuleOptions.areGiven(arguments);
    rules = rules.isEmpty() ? VersionRules.ofFormat(arguments, inputs, settings) : rules;
    boolean isLenient =
        settings.lenient()
            || rules.sorting().stream().anyMatch(rule -> rule.is(CompiledRule.Flag.LENIENT));
    LineMerge lines =
        new LineMerge(
            labels(arguments), arguments.positiveNumber(Option.MARKER_SIZE, USUAL_MARKER_SIZE));
    return new FileMerge(rules, sortsResult, lines, settings.withLenient(isLenient));
  }

  private static List<String> labels(Arguments arguments) {
    List<String> labels = new ArrayList<>(arguments.files());
    List<String> given = arguments.values(Option.LABEL);
    for (int i = 0; i < given.size(); i++) {
      labels.set(i, UNEXPANDED.getOrDefault(given.get(i), given.get(i)));
    }
    return labels;
  }

  /** Returns a character for each byte. */
  private static String read(Input input) throws XmlSortException {
    try (InputStream in = Files.newInputStream(requireNonNull(input.file()))) {
      return new String(in.readAllBytes(), ISO_8859_1);
    } catch (IOException e) {
      throw new XmlSortException(input.place(), "cannot read: " + Failures.reason(e), e);
    }
  }
}
