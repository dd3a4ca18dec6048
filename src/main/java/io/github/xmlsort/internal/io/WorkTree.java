package io.github.xmlsort.internal.io;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Finds and names files as Git does, without running it. */
public final class WorkTree {
  private WorkTree() {}

  /** Returns the top folder of the repository that holds an absolute path, if one does. */
  public static @Nullable Path topOf(Path path) {
    for (Path each = path; each != null; each = each.getParent()) {
      if (Files.exists(each.resolve(".git"))) {
        return each;
      }
    }
    return null;
  }

  /** Returns a path from a folder, with {@code /} between its names on every system. */
  public static String relative(Path folder, Path path) {
    boolean sameDrive = folder.getRoot() != null && folder.getRoot().equals(path.getRoot());
    return (sameDrive ? folder.relativize(path) : path).toString().replace(File.separatorChar, '/');
  }

  /** Resolves the links in as much of a path as exists. */
  public static Path realPath(Path path) {
    Path absolute = path.toAbsolutePath();
    try {
      return absolute.toRealPath();
    } catch (IOException doesNotExist) {
      Path parent = absolute.getParent();
      return parent == null
          ? absolute
          : realPath(parent).resolve(absolute.getFileName()).normalize();
    }
  }
}
