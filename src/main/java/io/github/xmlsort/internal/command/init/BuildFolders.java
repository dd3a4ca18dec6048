package io.github.xmlsort.internal.command.init;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Knows the folders that builds and package managers fill. */
final class BuildFolders {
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
