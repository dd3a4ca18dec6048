package io.github.xmlsort.internal.config;

import io.github.xmlsort.internal.context.Diagnostics;
import io.github.xmlsort.internal.key.syntax.Quoting;
import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;

/**
 * Warns of the globs of a file set that do not do what they were written for.
 *
 * @param taken the real paths of the files that are about to be checked or sorted
 * @param seesAll whether those are all the files that the globs cover
 */
public record GlobCheck(FileSet set, Set<Path> taken, boolean seesAll, Diagnostics diagnostics) {
  public void run() throws XmlSortException {
    for (Glob include : set.includes()) {
      checkInclude(include);
    }
    for (Glob exclude : set.excludes()) {
      checkExclude(exclude);
    }
  }

  private void checkInclude(Glob include) throws XmlSortException {
    if (taken.stream().anyMatch(file -> include.matches(file) && set.contains(file))) {
      return;
    }
    String complaint = "the include " + Quoting.shown(include.text()) + " finds no file; ";
    for (ForeignGlob reading : ForeignGlob.allOf(include)) {
      // The modules of a build may share *.xml, and some have such files only further down.
      boolean telling = seesAll || reading.syntax() != ForeignGlob.Syntax.ANY_DEPTH;
      if (telling && !include.finds(Files::isRegularFile) && reading.findsAFile()) {
        warn(include, complaint + reading.cure());
        return;
      }
    }
    if (seesAll) {
      warn(
          include,
          complaint + "it starts in the folder that holds the rules, and **/ means at any depth");
    }
  }

  /** An exclude may well match nothing, as before the first build. That alone is no fault. */
  private void checkExclude(Glob exclude) throws XmlSortException {
    List<ForeignGlob> readings = ForeignGlob.allOf(exclude);
    if (readings.isEmpty() || exclude.finds(path -> true)) {
      return;
    }
    for (ForeignGlob reading : readings) {
      if (wouldMatter(reading)) {
        warn(
            exclude,
            "the exclude " + Quoting.shown(exclude.text()) + " matches nothing; " + reading.cure());
        return;
      }
    }
  }

  private boolean wouldMatter(ForeignGlob exclude) {
    if (exclude.syntax() == ForeignGlob.Syntax.NEGATION) {
      return exclude.findsAFile(); // it is about files that were not taken
    }
    return taken.stream().anyMatch(file -> exclude.covers(file) && set.contains(file));
  }

  private void warn(Glob glob, String text) throws XmlSortException {
    diagnostics.warn(text, glob.place(), text);
  }
}
