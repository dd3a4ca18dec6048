package io.github.xmlsort.internal.command.init;

import io.github.xmlsort.internal.command.init.ProjectSurvey.BuildFolders;
import io.github.xmlsort.internal.project.FileSet;
import io.github.xmlsort.internal.project.Glob;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Works out a short {@code exclude} attribute for a section, so that its includes match exactly the
 * wanted files. A general glob, such as one for every {@code build} folder, is preferred wherever
 * it hits no wanted file, because it also covers files that appear later.
 */
final class Excludes {
  /** A .gitignore that names more missing folders is a template, and most will never exist. */
  private static final int MOST_FUTURE_FOLDERS = 10;

  /** A folder with this many unwanted files and no wanted one is excluded as a whole. */
  private static final int FILES_FOR_A_FOLDER = 3;

  private final Globs globs;
  private final List<Glob> includes;
  private final List<Path> wanted;

  /** The wanted files, and the folders that hold them. */
  private final Set<Path> occupied = new HashSet<>();

  private final List<Glob> kinds = new ArrayList<>();
  private final Set<String> triedKinds = new HashSet<>();
  private final Set<Path> literals = new HashSet<>();
  private final List<String> texts = new ArrayList<>();

  private Excludes(Globs globs, List<Glob> includes, List<Path> wanted) {
    this.globs = globs;
    this.includes = includes;
    this.wanted = wanted;
    wanted.forEach(this::occupy);
  }

  private void occupy(Path path) {
    for (Path each = path; each.startsWith(globs.root()) && occupied.add(each); ) {
      each = each.getParent() == null ? each : each.getParent();
    }
  }

  /** Returns what Git ignores and an existing {@code <files>} does not exclude yet. */
  static List<String> missingFrom(FileSet set, ProjectSurvey survey, Globs globs) {
    Excludes excludes =
        new Excludes(
            globs, set.includes(), survey.candidates.stream().filter(set::contains).toList());
    excludes.kinds.addAll(set.excludes());
    for (Glob include : set.includes()) {
      // What an include spells out, such as gen in gen/*.xml, is wanted though Git ignores it.
      String named = include.text().replaceFirst("(?s)[^/]*[*?\\[{].*", "");
      excludes.occupy(globs.root().resolve(named).normalize());
    }
    survey.foreign.stream().filter(survey::isIgnored).forEach(excludes::addForeign);
    excludes.addFuture(survey.ignorePatterns);
    List<String> missing = new ArrayList<>(Globs.merged(excludes.texts));
    set.excludes().forEach(exclude -> missing.remove(exclude.text()));
    return missing;
  }

  /** {@code alike} has, for some unwanted files, globs to try before the file's own name. */
  static List<String> of(
      Section section, ProjectSurvey survey, Map<Path, List<String>> alike, Globs globs) {
    Excludes excludes = new Excludes(globs, globs.parse(section.includes()), section.files());
    for (String name : BuildFolders.USUAL) {
      if (excludes.reaches(globs.root().resolve(name), /* isFolder= */ true)) {
        excludes.addKind("**/" + name);
      }
    }
    survey.foreign.forEach(excludes::addForeign);
    section.excludes().forEach(excludes::addKind);
    alike.forEach(excludes::addAlike);
    excludes.addUnwanted(survey.candidates);
    excludes.addFuture(survey.ignorePatterns);
    return Globs.merged(excludes.texts);
  }

  private void addForeign(ProjectSurvey.Foreign foreign) {
    if (reaches(foreign.path(), foreign.isFolder()) && !covers(foreign.path())) {
      if (foreign.kind() != null) {
        addKind(foreign.kind());
      }
      addLiteral(foreign.path());
    }
  }

  private void addAlike(Path file, List<String> alike) {
    for (String text : reaches(file, /* isFolder= */ false) ? alike : List.<String>of()) {
      if (!covers(file) && globs.parse(text).get(0).covers(file)) {
        addKind(text);
      }
    }
  }

  /** Adds what Git will ignore when it appears, if the includes could then match it. */
  private void addFuture(List<IgnorePattern> patterns) {
    List<String> folders = new ArrayList<>();
    for (IgnorePattern pattern : patterns) {
      String kind = pattern.globIn(globs);
      if (kind == null || pattern.negated()) {
        continue;
      }
      Path from = pattern.folder().startsWith(globs.root()) ? pattern.folder() : globs.root();
      Path example = pattern.example(from);
      if (covers(example)) {
        continue;
      }
      Path beside =
          wanted.isEmpty() ? example : wanted.get(0).resolveSibling(example.getFileName());
      if (pattern.looksLikeFolder()) {
        // Hidden folders hold the state of tools, not copies of sources.
        if (reaches(example, /* isFolder= */ true)
            && !kind.contains("/.")
            && !kind.matches("\\.[^/].*")) {
          folders.add(kind);
        }
      } else if (reaches(example, /* isFolder= */ false)
          || (pattern.glob().matches(beside) && reaches(beside, /* isFolder= */ false))) {
        addKind(kind);
      }
    }
    if (folders.size() <= MOST_FUTURE_FOLDERS) {
      folders.forEach(this::addKind);
    }
  }

  private void addUnwanted(List<Path> candidates) {
    Map<Path, List<Path>> byFolder = new LinkedHashMap<>();
    for (Path file : candidates) {
      if (!occupied.contains(file) && reaches(file, /* isFolder= */ false) && !covers(file)) {
        byFolder.computeIfAbsent(highestUnoccupied(file), key -> new ArrayList<>()).add(file);
      }
    }
    for (List<Path> files : byFolder.values()) {
      if (files.size() >= FILES_FOR_A_FOLDER) {
        addLiteral(commonFolder(files));
      } else {
        files.forEach(this::addLiteral);
      }
    }
  }

  private Path highestUnoccupied(Path path) {
    Path parent = path.getParent();
    return parent == null || occupied.contains(parent) ? path : highestUnoccupied(parent);
  }

  private static Path commonFolder(List<Path> files) {
    Path common = files.get(0);
    for (Path file : files) {
      while (!file.startsWith(common) && common.getParent() != null) {
        common = common.getParent();
      }
    }
    return common;
  }

  private void addKind(String text) {
    if (triedKinds.add(text)) {
      Glob glob = globs.parse(text).get(0);
      if (occupied.stream().noneMatch(glob::matches)) {
        kinds.add(glob);
        texts.add(text);
      }
    }
  }

  private void addLiteral(Path path) {
    if (!covers(path) && !occupied.contains(path)) {
      literals.add(path);
      texts.add(globs.literal(path));
    }
  }

  private boolean reaches(Path path, boolean isFolder) {
    return isFolder
        ? includes.stream().anyMatch(include -> include.mayMatchInside(path))
        : Glob.anyMatches(includes, path);
  }

  private boolean covers(Path path) {
    for (Path each = path; each != null && !occupied.contains(each); each = each.getParent()) {
      if (literals.contains(each) || Glob.anyMatches(kinds, each)) {
        return true;
      }
    }
    return false;
  }
}
