package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.internal.io.WorkTree;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Finds the files that a rule file or a POM includes, and makes a {@link Batch.Task} of each with
 * its rules. A file or folder that cannot be read becomes a task too, so that its error is reported
 * in order and does not stop the other files.
 */
public final class Selection {
  private final List<FileSet> sets;
  private final Predicate<Path> ignored;
  private final List<Batch.Task> tasks = new ArrayList<>();
  private final Set<Path> selected = new HashSet<>();

  /** {@code ignored} is asked about the real paths of files and of folders to be entered. */
  public Selection(List<FileSet> sets, Predicate<Path> ignored) {
    this.sets = sets;
    this.ignored = ignored;
  }

  /** Returns what has been added, in that order, with a folder's files by name. */
  public List<Batch.Task> tasks() {
    return List.copyOf(tasks);
  }

  /** Adds every file that is included. */
  public void addAll() {
    // Each root is the rule file's folder or one above it, so the first holds the others.
    addFolder(
        Collections.min(
            sets.stream().flatMap(set -> set.includes().stream()).map(Glob::root).toList()));
  }

  /** Adds a file if it is included, or the included files in a folder. */
  public void add(Path path, String name) {
    Input input = Input.of(path, name);
    try {
      Path real = path.toRealPath();
      if (Files.isDirectory(real)) {
        addFolder(real);
      } else if (!ignored.test(real)) {
        select(real, input, rulesFor(path, real));
      }
    } catch (IOException reportedWhenItIsOpened) {
      tasks.add(new Batch.Task(input, List.of()));
    }
  }

  /** Returns the rules that a file would get if it were added. It need not exist. */
  public List<CompiledRule> rulesOf(Path path) {
    Path real = WorkTree.realPath(path);
    return ignored.test(real) ? List.of() : rulesFor(path, real);
  }

  /**
   * Warns of globs that miss their files. Call it after adding the files.
   *
   * @param complete whether all that the globs cover was added, not just named files or one module
   */
  public void checkGlobs(boolean complete, Settings settings) throws XmlSortException {
    Diagnostics diagnostics = settings.newDiagnostics();
    for (FileSet set : sets) {
      if (!set.rules().isEmpty()) { // one that only identifies selects no file
        new GlobCheck(set, selected, complete, diagnostics).run();
      }
    }
    diagnostics.tell(settings.listener());
  }

  /** Returns the identities that the sets give to a file, which need not exist or have rules. */
  public List<CompiledRule> identitiesOf(Path path) {
    Path real = WorkTree.realPath(path);
    return sets.stream()
        .filter(set -> set.contains(real))
        .flatMap(set -> set.identities().stream())
        .map(CompiledRule.Identify::compile)
        .toList();
  }

  /** Follows no symbolic link: it could lead in a circle, or to files of another project. */
  private void addFolder(Path folder) {
    for (Path entry : entries(folder)) {
      if (Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)) {
        if (isWorthEntering(entry)) {
          addFolder(entry);
        }
      } else {
        List<CompiledRule> rules = rulesFor(entry);
        if (!rules.isEmpty()
            && Files.isRegularFile(entry, LinkOption.NOFOLLOW_LINKS)
            && !ignored.test(entry)) {
          select(entry, Input.of(entry, WorkingDirectory.nameOf(entry)), rules);
        }
      }
    }
  }

  private List<Path> entries(Path folder) {
    List<Path> entries = new ArrayList<>();
    try (DirectoryStream<Path> stream = Files.newDirectoryStream(folder)) {
      stream.forEach(entries::add);
    } catch (IOException | DirectoryIteratorException reportedWhenItIsOpened) {
      tasks.add(new Batch.Task(Input.of(folder, WorkingDirectory.nameOf(folder)), List.of()));
    }
    Collections.sort(entries);
    return entries;
  }

  private boolean isWorthEntering(Path folder) {
    return !Glob.isVersionControl(folder)
        && sets.stream().anyMatch(set -> set.mayHaveFilesIn(folder))
        && !ignored.test(folder);
  }

  /** A link out of the project is known to the globs only by the name that it has inside. */
  private List<CompiledRule> rulesFor(Path named, Path real) {
    List<CompiledRule> rules = rulesFor(real);
    return rules.isEmpty() ? rulesFor(named.toAbsolutePath().normalize()) : rules;
  }

  private List<CompiledRule> rulesFor(Path file) {
    List<CompiledRule.Identify> identities = new ArrayList<>();
    List<CompiledRule> rules = new ArrayList<>();
    // The order in a rule file has a meaning, so a wide glob must not get it sorted.
    if (!file.endsWith(RuleFile.NAME)) {
      for (FileSet set : sets) {
        if (set.contains(file)) {
          rules.addAll(set.rules());
          identities.addAll(set.identities());
        }
      }
    }
    CompiledRule.schemaOf(rules); // which refuses a mix before any file is written
    if (!identities.isEmpty()) {
      rules.replaceAll(rule -> rule.withIdentities(identities));
    }
    return rules;
  }

  private void select(Path realPath, Input input, List<CompiledRule> rules) {
    if (!rules.isEmpty() && selected.add(realPath)) {
      tasks.add(new Batch.Task(input, List.copyOf(rules)));
    }
  }

  /**
   * Warns of globs that probably do not do what was meant: an include that finds no file, or an
   * exclude that would match only in the syntax of another tool (see {@link ForeignGlob}).
   *
   * @param selected the real paths of the files that are about to be checked or sorted
   * @param complete whether all that the globs cover was searched, not just named files or one
   *     module
   */
  private record GlobCheck(
      FileSet set, Set<Path> selected, boolean complete, Diagnostics diagnostics) {
    void run() throws XmlSortException {
      for (Glob include : set.includes()) {
        checkInclude(include);
      }
      Map<Glob, List<ForeignGlob>> meanings = new LinkedHashMap<>();
      set.excludes().forEach(exclude -> meanings.put(exclude, ForeignGlob.allOf(exclude)));
      List<Path> suspects = coveredByAny(meanings.values());
      for (Map.Entry<Glob, List<ForeignGlob>> exclude : meanings.entrySet()) {
        checkExclude(exclude.getKey(), exclude.getValue(), suspects);
      }
    }

    private void checkInclude(Glob include) throws XmlSortException {
      if (selected.stream().anyMatch(file -> include.matches(file) && set.contains(file))) {
        return;
      }
      String problem = "the include " + Quoting.shown(include.text()) + " finds no file; ";
      for (ForeignGlob foreign : ForeignGlob.allOf(include)) {
        // Modules may share an include such as *.xml, so one with XML only in subfolders is no
        // sign that **/*.xml was meant.
        boolean conclusive = complete || foreign.syntax() != ForeignGlob.Syntax.ANY_DEPTH;
        if (conclusive && !include.finds(Files::isRegularFile) && foreign.findsAFile()) {
          warn(include, problem + foreign.hint());
          return;
        }
      }
      if (complete) {
        warn(
            include,
            problem + "it starts in the folder that holds the rules, and **/ means at any depth");
      }
    }

    /** Spares each of thousands of excludes a pass over all the files. */
    private List<Path> coveredByAny(Collection<List<ForeignGlob>> meanings) {
      List<Glob> globs =
          meanings.stream().flatMap(List::stream).flatMap(each -> each.globs().stream()).toList();
      Predicate<Path> covered = new FileSet(List.of(), globs, List.of()).excluded();
      return selected.stream().filter(covered).filter(set::contains).toList();
    }

    /** An exclude may well match nothing, as before the first build. That alone is no fault. */
    private void checkExclude(Glob exclude, List<ForeignGlob> meanings, List<Path> suspects)
        throws XmlSortException {
      for (ForeignGlob foreign : meanings) {
        if (wouldMatter(foreign, suspects) && !exclude.finds(path -> true)) {
          String problem = "the exclude " + Quoting.shown(exclude.text()) + " matches nothing; ";
          warn(exclude, problem + foreign.hint());
          return;
        }
      }
    }

    private static boolean wouldMatter(ForeignGlob exclude, List<Path> suspects) {
      if (exclude.syntax() == ForeignGlob.Syntax.NEGATION) {
        return exclude.findsAFile(); // it would bring back files, so it cannot match a selected one
      }
      return suspects.stream().anyMatch(exclude::covers);
    }

    private void warn(Glob glob, String text) throws XmlSortException {
      diagnostics.warn(text, glob.place(), text);
    }
  }
}
