package io.github.xmlsort.internal.config;

import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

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
    for (Glob exclude : set.excludes()) {
      checkExclude(exclude);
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

  /** An exclude may well match nothing, as before the first build. That alone is no fault. */
  private void checkExclude(Glob exclude) throws XmlSortException {
    List<ForeignGlob> meanings = ForeignGlob.allOf(exclude);
    if (meanings.isEmpty() || exclude.finds(path -> true)) {
      return;
    }
    for (ForeignGlob foreign : meanings) {
      if (wouldMatter(foreign)) {
        warn(
            exclude,
            "the exclude " + Quoting.shown(exclude.text()) + " matches nothing; " + foreign.hint());
        return;
      }
    }
  }

  private boolean wouldMatter(ForeignGlob exclude) {
    if (exclude.syntax() == ForeignGlob.Syntax.NEGATION) {
      return exclude.findsAFile(); // it would bring back files, so it cannot match a selected one
    }
    return selected.stream().anyMatch(file -> exclude.covers(file) && set.contains(file));
  }

  private void warn(Glob glob, String text) throws XmlSortException {
    diagnostics.warn(text, glob.place(), text);
  }
}
