package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Failures;
import io.github.xmlsort.internal.io.Git;
import io.github.xmlsort.internal.io.WorkTree;
import io.github.xmlsort.internal.io.WorkingDirectory;
import io.github.xmlsort.internal.project.Glob;
import io.github.xmlsort.internal.project.RuleFile;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Walks a project once, in the order of file names. It collects the files whose names fit a known
 * format, and the paths that must be excluded: build output, what Git ignores, submodules, and
 * folders with their own rule file. Like {@code -w}, it follows no symbolic link.
 */
final class ProjectSurvey {
  /**
   * A file or folder that must not be sorted.
   *
   * @param kind a glob for it and its like, if there is one
   */
  record Foreign(Path path, boolean isFolder, @Nullable String kind) {}

  final List<Path> candidates = new ArrayList<>();

  /** The files that may tell of a translation service. */
  final List<Path> serviceFiles = new ArrayList<>();

  final List<Foreign> foreign = new ArrayList<>();
  final List<XmlSortException> unreadable = new ArrayList<>();

  /** Those of every .gitignore, since what they name may be yet to come. */
  final List<IgnorePattern> ignorePatterns = new ArrayList<>();

  private final Globs globs;
  private final Path root;
  private final List<Glob> usualNames;
  private final @Nullable Path top;
  private final GitFiles git;

  ProjectSurvey(Globs globs, List<Glob> usualNames) throws IOException {
    this.globs = globs;
    this.root = globs.root();
    this.usualNames = usualNames;
    this.top = WorkTree.topOf(root);
    this.git = new GitFiles(root);
    ignorePatterns.addAll(patternsFromAbove());
    walk(root, entries(root), List.copyOf(ignorePatterns), null);
  }

  boolean isIgnored(Foreign entry) {
    return git.ignores(entry.path())
        || (IgnorePattern.ignoring(ignorePatterns, entry.path(), entry.isFolder()) != null
            && !git.tracks(entry.path()));
  }

  /** A folder that the repository around it ignores is no part of that, and starts afresh. */
  private List<IgnorePattern> patternsFromAbove() {
    if (top == null) {
      return List.of();
    }
    List<IgnorePattern> patterns = IgnorePattern.read(top.resolve(".git/info/exclude"), top);
    Path folder = top;
    for (int depth = top.getNameCount(); depth < root.getNameCount(); depth++) {
      patterns.addAll(IgnorePattern.read(folder.resolve(".gitignore"), folder));
      folder = folder.resolve(root.getName(depth));
      if (IgnorePattern.ignoring(patterns, folder, /* isFolder= */ true) != null) {
        return List.of();
      }
    }
    return patterns;
  }

  /** {@code ignoredBy} is set in an ignored folder that is entered for its tracked files. */
  private void walk(
      Path folder,
      List<Path> entries,
      List<IgnorePattern> outer,
      @Nullable IgnorePattern ignoredBy) {
    List<IgnorePattern> patterns = withOwnPatterns(folder, entries, outer);
    Set<Path> output = excludeOutput(folder, entries);
    for (Path entry : entries) {
      BasicFileAttributes attributes;
      try {
        attributes =
            Files.readAttributes(entry, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS);
      } catch (IOException e) {
        continue; // gone, or in a folder that cannot be searched; -w passes over it too
      }
      boolean isFolder = attributes.isDirectory();
      if (attributes.isRegularFile() && ServiceSetup.mayBeIn(entry)) {
        serviceFiles.add(entry);
      }
      if (isFolder
          ? !Glob.isVersionControl(entry) && !output.contains(entry)
          : attributes.isRegularFile() && Glob.anyMatches(usualNames, entry)) {
        visit(entry, isFolder, patterns, ignoredBy);
      }
    }
  }

  private void visit(
      Path entry, boolean isFolder, List<IgnorePattern> patterns, @Nullable IgnorePattern outer) {
    IgnorePattern ignoredBy =
        outer != null ? outer : IgnorePattern.ignoring(patterns, entry, isFolder);
    if (isFolder && BuildFolders.isOne(entry, root, git)) {
      excludeBuildFolder(entry);
    } else if (ignoredBy != null && !git.tracks(entry)) {
      foreign.add(new Foreign(entry, isFolder, ignoredBy.globIn(globs)));
    } else if (git.ignores(entry)) {
      foreign.add(new Foreign(entry, isFolder, null));
    } else if (isFolder) {
      enter(entry, patterns, ignoredBy);
    } else if (!entry.endsWith(RuleFile.NAME)) {
      candidates.add(entry);
    }
  }

  private void enter(Path folder, List<IgnorePattern> patterns, @Nullable IgnorePattern ignoredBy) {
    try {
      List<Path> entries = entries(folder);
      boolean isSubmodule = top != null && entries.contains(folder.resolve(".git"));
      if (!isSubmodule && !entries.contains(folder.resolve(RuleFile.NAME))) {
        walk(folder, entries, patterns, ignoredBy);
        return;
      }
    } catch (IOException e) {
      Place place = new Place(WorkingDirectory.nameOf(folder), 0, 0);
      unreadable.add(new XmlSortException(place, "cannot read: " + Failures.reason(e), e));
    }
    foreign.add(new Foreign(folder, /* isFolder= */ true, null));
  }

  private List<IgnorePattern> withOwnPatterns(
      Path folder, List<Path> entries, List<IgnorePattern> outer) {
    Path file = folder.resolve(".gitignore");
    if (!entries.contains(file)) {
      return outer;
    }
    List<IgnorePattern> own = IgnorePattern.read(file, folder);
    ignorePatterns.addAll(own);
    return Stream.concat(outer.stream(), own.stream()).toList();
  }

  /** Excludes and returns the folders that the build files here fill, or will. */
  private Set<Path> excludeOutput(Path folder, List<Path> entries) {
    Set<Path> output = new TreeSet<>();
    for (Path entry : entries) {
      for (String name : BuildFolders.filledBeside(String.valueOf(entry.getFileName()))) {
        output.add(folder.resolve(name));
      }
    }
    output.forEach(this::excludeBuildFolder);
    return output;
  }

  private void excludeBuildFolder(Path folder) {
    foreign.add(new Foreign(folder, /* isFolder= */ true, "**/" + folder.getFileName()));
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.sorted().toList();
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /**
   * Recognises folders of build output and of downloaded packages, such as {@code target} and
   * {@code node_modules}, whose files must not be sorted.
   */
  static final class BuildFolders {
    /** Excluded even if there is none yet. */
    static final List<String> USUAL = List.of("bin", "build", "obj", "target");

    /** Names of build output that people also give to folders of sources. */
    private static final Set<String> AMBIGUOUS =
        Set.of("bin", "build", "dist", "obj", "out", "target");

    /** These hold other people's files, or generated ones, even where they are committed. */
    private static final Set<String> NEVER_SOURCES =
        Set.of(
            "node_modules",
            "bower_components",
            "Pods",
            "Carthage",
            "DerivedData",
            ".build",
            ".gradle",
            ".sfdx",
            ".sf",
            ".venv",
            ".dart_tool");

    /** By a build file's name or suffix, the folders that its tool fills beside it. */
    private static final Map<String, List<String>> OUTPUT =
        Map.of(
            "pom.xml", List.of("target"),
            "build.gradle", List.of("build"),
            "build.gradle.kts", List.of("build"),
            "package.json", List.of("node_modules"),
            "composer.json", List.of("vendor"),
            "Podfile", List.of("Pods"),
            "Cartfile", List.of("Carthage"),
            ".csproj", List.of("bin", "obj"),
            ".fsproj", List.of("bin", "obj"),
            ".vbproj", List.of("bin", "obj"));

    private BuildFolders() {}

    /** Returns the names of the folders that a build fills beside a file of this name. */
    static List<String> filledBeside(String fileName) {
      String suffix = fileName.substring(Math.max(0, fileName.lastIndexOf('.')));
      return OUTPUT.getOrDefault(fileName, OUTPUT.getOrDefault(suffix, List.of()));
    }

    /**
     * Judges a folder that no build file beside it accounts for. One with an ambiguous name holds
     * sources if Git tracks files in it, or if it is below {@code src}, like a package named build.
     */
    static boolean isOne(Path folder, Path root, GitFiles git) {
      String name = String.valueOf(folder.getFileName());
      if (!AMBIGUOUS.contains(name)) {
        return NEVER_SOURCES.contains(name);
      }
      for (Path each : root.relativize(folder)) {
        if (each.toString().equals("src")) {
          return false;
        }
      }
      return !git.tracks(folder);
    }
  }

  /**
   * Asks {@code git ls-files} which files are tracked, and which are ignored by settings outside
   * the project, such as the user's global ignore file. Without Git or a repository, no file counts
   * as tracked or ignored.
   */
  private static final class GitFiles {
    private final Path root;

    /** Files, and the folders that hold them. */
    private final Set<String> tracked = new HashSet<>();

    private final Set<String> ignored = new HashSet<>();

    GitFiles(Path root) throws InterruptedIOException {
      this.root = root;
      if (WorkTree.topOf(root) != null) {
        for (String file : list("--cached")) {
          for (String path = file; !path.isEmpty() && tracked.add(path); ) {
            path = parentOf(path);
          }
        }
        for (String entry : list("--others", "--ignored", "--exclude-standard", "--directory")) {
          String path = entry.endsWith("/") ? parentOf(entry) : entry;
          ignored.add(path);
          // Git also lists, just ahead, a folder that merely holds nothing else so far.
          ignored.remove(parentOf(path));
        }
      }
    }

    boolean tracks(Path path) {
      return !tracked.isEmpty() && tracked.contains(WorkTree.relative(root, path));
    }

    boolean ignores(Path path) {
      return !ignored.isEmpty() && ignored.contains(WorkTree.relative(root, path));
    }

    private static String parentOf(String path) {
      return path.substring(0, Math.max(0, path.lastIndexOf('/')));
    }

    private List<String> list(String... options) throws InterruptedIOException {
      // A repository's settings can name a program as its monitor, which must not run for this.
      List<String> words = new ArrayList<>(List.of("-c", "core.fsmonitor=", "ls-files", "-z"));
      words.addAll(List.of(options));
      try {
        Git.Answer answer = Git.call(root, words);
        String names = new String(answer.output(), UTF_8);
        return answer.status() == 0 && !names.isEmpty() ? List.of(names.split("\0", 0)) : List.of();
      } catch (InterruptedIOException e) {
        throw e;
      } catch (IOException notInstalled) {
        return List.of();
      }
    }
  }
}
