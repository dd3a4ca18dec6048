package io.github.xmlsort.internal.io;

import java.nio.file.Path;

/** Names files in messages as the user would type them. */
public final class WorkingDirectory {
  private WorkingDirectory() {}

  /** Returns any path as it is, but for an absolute one inside the working directory. */
  public static String shortNameOf(Path path) {
    Path here = Path.of("").toAbsolutePath();
    return path.startsWith(here) && !path.equals(here) ? nameOf(path) : path.toString();
  }

  /** Returns an absolute path relative to the working directory, unless it is on another drive. */
  public static String nameOf(Path path) {
    Path here = Path.of("").toAbsolutePath();
    boolean sameDrive = here.getRoot() != null && here.getRoot().equals(path.getRoot());
    return (sameDrive ? here.relativize(path) : path).toString();
  }
}
