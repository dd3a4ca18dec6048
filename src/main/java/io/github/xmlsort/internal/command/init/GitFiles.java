package io.github.xmlsort.internal.command.init;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.internal.io.Git;
import io.github.xmlsort.internal.io.WorkTree;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Asks {@code git ls-files} which files are tracked, and which are ignored by settings outside the
 * project, such as the user's global ignore file. Without Git or a repository, no file counts as
 * tracked or ignored.
 */
final class GitFiles {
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
