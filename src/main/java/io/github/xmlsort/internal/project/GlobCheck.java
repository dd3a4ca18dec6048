package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Warns of an include that finds no file, and of an exclude that fails through a foreign syntax.
 *
 * @param selected the real paths of the files that are about to be checked or sorted
 * @param complete whether all that the globs cover was searched, not just named files or one module
 */
public record GlobCheck(
    FileSet set, Set<Path> selected, boolean complete, Diagnostics diagnostics) {
  public void run() throws XmlSortException {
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
        warn(
            exclude,
            "the exclude " + Quoting.shown(exclude.text()) + " matches nothing; " + foreign.hint());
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
