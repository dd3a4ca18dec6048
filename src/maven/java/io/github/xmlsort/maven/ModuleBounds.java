package io.github.xmlsort.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.maven.project.MavenProject;

/**
 * What belongs to one module: its folder, without other modules and build output. Each file of a
 * build thus has one owner, and modules that run in parallel never write the same one.
 */
final class ModuleBounds {
  private final Path folder;
  private final Set<Path> foreign = new HashSet<>();
  private final boolean alone;

  ModuleBounds(MavenProject module, List<MavenProject> build) throws IOException {
    folder = module.getBasedir().toPath().toRealPath();
    alone = build.size() == 1 && module.getModules().isEmpty();
    for (MavenProject project : build) {
      addForeign(project.getBasedir());
      addForeign(new File(project.getBuild().getDirectory()));
    }
    // With -N, Maven does not load the modules.
    for (String name : module.getModules()) {
      File child = new File(module.getBasedir(), name);
      addForeign(child.isFile() ? child.getParentFile() : child);
    }
  }

  Path folder() {
    return folder;
  }

  /** Tells whether it is the only module of the build. */
  boolean isAlone() {
    return alone;
  }

  /** Tells whether a real path in the module's folder is another module or build output. */
  boolean isForeign(Path path) {
    // A module that only a profile names is unknown to this build, but has build output too.
    return foreign.contains(path)
        || (path.endsWith("target") && Files.exists(path.resolveSibling("pom.xml")));
  }

  private void addForeign(File other) throws IOException {
    if (other.exists()) {
      foreign.add(other.toPath().toRealPath());
    }
  }
}
