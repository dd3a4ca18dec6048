package io.github.xmlsort.internal.config;

import io.github.xmlsort.internal.context.CompiledRule;
import java.nio.file.Path;
import java.util.List;

/** Some files and the rules for them: one {@code <files>} of a rule file. Paths are absolute. */
public record FileSet(List<Glob> includes, List<Glob> excludes, List<CompiledRule> rules) {
  public boolean contains(Path file) {
    for (Glob include : includes) {
      if (include.matches(file)) {
        return !isExcluded(file);
      }
    }
    return false;
  }

  public boolean mayHaveFilesIn(Path folder) {
    for (Glob include : includes) {
      if (include.mayMatchInside(folder)) {
        return !isExcluded(folder);
      }
    }
    return false;
  }

  private boolean isExcluded(Path path) {
    for (Glob exclude : excludes) {
      if (exclude.covers(path)) {
        return true;
      }
    }
    return false;
  }
}
