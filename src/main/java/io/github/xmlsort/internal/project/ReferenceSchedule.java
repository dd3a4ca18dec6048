package io.github.xmlsort.internal.project;

import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the files of a batch that some file in it is like. They must have their final order
 * before the rest are sorted, or a check would fail straight after.
 *
 * <p>Each comes after those that it is like, so in a chain one pass does. Where files are like each
 * other or like themselves, one is sorted again whenever a file that it is like has changed.
 */
final class ReferenceSchedule {
  /** The rewriting of one file, which may be repeated. */
  interface Rewrite {
    Batch.Task task();

    /** Sorts the file, and returns whether that changed it. */
    boolean runAhead();

    void fail(XmlSortException e);
  }

  /** Two or three are usual in a cycle. */
  private static final int MAX_PASSES = 32;

  private final ReferenceFiles likeFiles;
  private final Map<Path, Rewrite> byFile = new LinkedHashMap<>();

  /** For each file of the batch, those that it is like. All paths are real. */
  private final Map<Path, List<Path>> sources = new HashMap<>();

  ReferenceSchedule(List<? extends Rewrite> rewrites, ReferenceFiles likeFiles) {
    this.likeFiles = likeFiles;
    for (Rewrite rewrite : rewrites) {
      Path file = rewrite.task().input().file();
      if (file != null) {
        Path real = Batch.realPath(file);
        byFile.put(real, rewrite);
        sources.put(real, ReferenceFiles.namedBy(rewrite.task().rules()));
      }
    }
  }

  void settle() {
    List<Path> leaders = inOrder();
    Set<Path> stale = new HashSet<>(leaders);
    for (int pass = 0; pass < MAX_PASSES && !stale.isEmpty(); pass++) {
      for (Path file : leaders) {
        if (stale.remove(file) && rewriteOf(file).runAhead()) {
          likeFiles.forget(file);
          leaders.stream().filter(other -> sourcesOf(other).contains(file)).forEach(stale::add);
        }
      }
    }
    for (Path file : stale) {
      Rewrite rewrite = rewriteOf(file);
      rewrite.fail(
          new XmlSortException(
              rewrite.task().input().place(),
              "its order does not settle, since files that are like each other keep reordering"
                  + " each other; give one of them an order of its own"));
    }
  }

  /** Returns the files that some file is like, each after its own sources but in a cycle. */
  private List<Path> inOrder() {
    List<Path> ordered = new ArrayList<>();
    Set<Path> seen = new HashSet<>();
    Deque<Path> chain = new ArrayDeque<>();
    for (Path follower : byFile.keySet()) {
      chain.push(follower);
      while (!chain.isEmpty()) {
        Path source = nextSource(chain.getFirst(), seen);
        if (source != null) {
          chain.push(source);
        } else if (chain.size() > 1) {
          ordered.add(chain.pop());
        } else {
          chain.pop();
        }
      }
    }
    return ordered;
  }

  private @Nullable Path nextSource(Path file, Set<Path> seen) {
    for (Path source : sourcesOf(file)) {
      if (byFile.containsKey(source) && seen.add(source)) {
        return source;
      }
    }
    return null;
  }

  private List<Path> sourcesOf(Path file) {
    return sources.getOrDefault(file, List.of());
  }

  private Rewrite rewriteOf(Path file) {
    return Objects.requireNonNull(byFile.get(file));
  }
}
