package io.github.xmlsort.cli;

import static java.util.Objects.requireNonNull;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.UsageException;
import io.github.xmlsort.internal.io.WorkTree;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.project.Batch;
import io.github.xmlsort.internal.project.Explanation;
import io.github.xmlsort.internal.project.FileSet;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.internal.project.Selection;
import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Takes the files and their rules from a rule file, for a call without {@code -r}. */
final class RuleFileOptions {
  private RuleFileOptions() {}

  /** Tells whether the call is one that takes its rules from a file. */
  static boolean usesRuleFile(Arguments arguments) {
    refuseBesideRules(arguments);
    boolean possible =
        Check.isWanted(arguments)
            || arguments.has(Option.WRITE)
            || arguments.has(Option.EXPLAIN)
            || arguments.has(Option.STDIN_FILENAME);
    if (arguments.has(Option.CONFIG) && !possible) {
      throw new UsageException("--config needs -c to check files, or -w to sort them");
    }
    return possible && !RuleOptions.areGiven(arguments);
  }

  static List<Batch.Task> tasks(Arguments arguments, Settings settings) throws XmlSortException {
    Selection selection = selection(read(arguments));
    for (String name : arguments.files()) {
      if (name.equals("-")) {
        throw new UsageException(
            "a rule file goes by the names of files; for standard input, give one with"
                + " --stdin-filename, or give the rule with -r");
      }
      selection.add(Arguments.toPath(name), name);
    }
    if (arguments.files().isEmpty()) {
      selection.addAll();
    }
    selection.checkGlobs(arguments.files().isEmpty(), settings);
    return selection.tasks();
  }

  /**
   * Returns the rules that a file would get, or none. An editor may run in any folder, so if the
   * working directory's rule file is not that file's, the one nearest to the file counts.
   */
  static List<CompiledRule> rulesOf(Path file, Arguments arguments) throws XmlSortException {
    Selection selection = selectionFor(file, arguments);
    return selection == null ? List.of() : selection.rulesOf(file);
  }

  /**
   * Reads the rule file of the working folder or, if that does not reach the file, the file's own.
   */
  static @Nullable Selection selectionFor(Path file, Arguments arguments) throws XmlSortException {
    Path first = locate(arguments);
    Path real = WorkTree.realPath(file);
    if (first != null) {
      RuleFile rules = RuleFile.read(first, RuleOptions.values(arguments));
      Selection selection = selection(rules);
      if (arguments.has(Option.CONFIG)
          || real.startsWith(rules.path().getParent())
          || !selection.rulesOf(file).isEmpty()) {
        return selection;
      }
    }
    Path own = RuleFile.nearest(real);
    return own == null ? null : selection(RuleFile.read(own, RuleOptions.values(arguments)));
  }

  private static Selection selection(RuleFile rules) {
    return new Selection(rules.sets(), rules.path()::equals);
  }

  /** Explains the rules of each FILE, or with none the whole rule file. */
  static String explanation(Arguments arguments, Settings settings) throws XmlSortException {
    StringBuilder text = new StringBuilder();
    Path piped = arguments.path(Option.STDIN_FILENAME);
    if (piped != null) {
      List<CompiledRule> rules = rulesOf(piped, arguments);
      explain("In " + piped, rules, text);
      return rules.isEmpty() ? "No rule file includes this file.\n" : text.toString();
    }
    if (arguments.files().isEmpty()) {
      for (FileSet set : read(arguments).sets()) {
        String but =
            set.excludes().isEmpty()
                ? ""
                : ", but not " + String.join(", ", Glob.texts(set.excludes()));
        String where = " (" + set.includes().get(0).place() + ")";
        explain(
            "In " + String.join(", ", Glob.texts(set.includes())) + but + where, set.rules(), text);
      }
      return text.toString();
    }
    for (Batch.Task task : tasks(arguments, settings)) {
      if (task.rules().isEmpty()) {
        throw new XmlSortException(task.input().place(), "no such file, or it cannot be read");
      }
      explain("In " + task.input().name(), task.rules(), text);
    }
    return text.isEmpty() ? "The rule file includes none of these files.\n" : text.toString();
  }

  private static void explain(String heading, List<CompiledRule> rules, StringBuilder text) {
    text.append(text.isEmpty() ? "" : "\n").append(Quoting.escaped(heading)).append(":\n");
    text.append(Explanation.ofCompiled(rules));
  }

  private static @Nullable Path locate(Arguments arguments) {
    Path named = arguments.path(Option.CONFIG);
    return named == null ? RuleFile.nearest(Path.of("")) : named;
  }

  private static RuleFile read(Arguments arguments) throws XmlSortException {
    Path file = locate(arguments);
    if (file == null) {
      throw new UsageException(
          "there is no "
              + RuleFile.NAME
              + " in this folder or above it; let 'xmlsort init' write one, name a rule file with"
              + " --config, or name the records with -r");
    }
    return RuleFile.read(file, RuleOptions.values(arguments));
  }

  /**
   * Returns the rules that may be meant for a file that Git gives to {@code --textconv}. Of an old
   * version Git makes a copy elsewhere, which keeps only the name; before 2.36, after "XXXXXX_".
   * Both versions must get the same rules, so the folder never counts.
   */
  static List<List<CompiledRule>> rulesByName(Path file, Arguments arguments)
      throws XmlSortException {
    if (Files.notExists(requireNonNull(locate(arguments)))) {
      return List.of(); // Git must be able to show a branch from before there was a rule file
    }
    RuleFile rules = read(arguments);
    String name = String.valueOf(file.getFileName());
    List<List<CompiledRule>> found = rules.rulesForName(Path.of(name));
    return found.isEmpty()
        ? rules.rulesForName(Path.of(name.replaceFirst("^[A-Za-z0-9]{6}_", "")))
        : found;
  }

  static void refuseBesideRules(Arguments arguments) {
    arguments.refuseTogether(Option.RECORD, Option.CONFIG);
    arguments.refuseTogether(Option.KEYS, Option.CONFIG);
    arguments.refuseTogether(Option.PRESET, Option.CONFIG);
    arguments.refuseTogether(Option.SCHEMA, Option.CONFIG);
  }
}
