package io.github.xmlsort.internal.project;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.report.XmlSortException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Runs several batches that belong together, such as one for each module of a Maven build. A file
 * in an early module may have a reference file ({@code --like}) that only a later module sorts.
 * This class remembers such files and sorts them again, so that a check passes after the build.
 * Thread-safe.
 */
public final class BatchSeries {
  /** The files so far that have a reference file, by their real paths. */
  private final Map<Path, Batch.Task> followers = new LinkedHashMap<>();

  /** Sorts the files in place, and then the earlier files that have them as references. */
  public void rewrite(List<Batch.Task> tasks, Settings settings, Batch.Observer observer)
      throws XmlSortException {
    // Batches without followers run side by side. The others take turns, so that each is on record
    // before a batch that has changed its files under it looks for followers.
    boolean follows =
        tasks.stream().anyMatch(task -> CompiledRule.awaitReferenceOrders(task.rules()));
    if (!follows) {
      Batch.rewrite(tasks, settings, observer);
    }
    synchronized (this) {
      if (follows) {
        Batch.rewrite(tasks, settings, observer);
      }
      if (follows || !followers.isEmpty()) {
        catchUp(tasks, settings, observer);
      }
    }
  }

  private void catchUp(List<Batch.Task> tasks, Settings settings, Batch.Observer observer)
      throws XmlSortException {
    Set<Path> files = new HashSet<>();
    for (Batch.Task task : tasks) {
      Path file = task.input().file();
      if (file != null) {
        Path real = Batch.realPath(file);
        files.add(real);
        if (CompiledRule.awaitReferenceOrders(task.rules())) {
          followers.put(real, task);
        }
      }
    }
    Map<Path, Batch.Task> affected = followersOf(files);
    if (!files.containsAll(affected.keySet())) {
      Batch.rewrite(new ArrayList<>(affected.values()), settings.quiet(), observer);
    }
  }

  /** Returns the files that have these as references, directly or through other files. */
  private Map<Path, Batch.Task> followersOf(Set<Path> files) {
    Map<Path, Batch.Task> found = new LinkedHashMap<>();
    Set<Path> references = new HashSet<>(files);
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Map.Entry<Path, Batch.Task> follower : followers.entrySet()) {
        if (!found.containsKey(follower.getKey())
            && !Collections.disjoint(
                references, ReferenceFiles.namedBy(follower.getValue().rules()))) {
          found.put(follower.getKey(), follower.getValue());
          grew |= references.add(follower.getKey());
        }
      }
    }
    return found;
  }
}
