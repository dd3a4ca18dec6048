package io.github.xmlsort.internal.spark;

import java.io.IOException;
import java.util.List;

/** The second stage: grows the {@link Chain} of every text, in rounds of tasks. */
final class Scanning {
  private Scanning() {}

  /** Returns the chains up to the first that has met an error, or else all. */
  static List<Chain> run(
      Cluster cluster,
      Shared<Environment> environment,
      Shared<List<Text>> texts,
      List<Chain> chains,
      long stride)
      throws IOException {
    while (true) {
      List<Chain> wanted = upToFirstFailure(chains);
      List<Chain> growing = wanted.stream().filter(chain -> !chain.isDone()).toList();
      if (growing.isEmpty()) {
        return wanted;
      }
      List<ScanTask> tasks = growing.stream().flatMap(chain -> chain.nextRound().stream()).toList();
      List<ScanTask.Result> results =
          cluster.map(
              "scanning",
              tasks,
              task -> task.run(environment.get(), texts.get().get(task.file()), stride));
      for (int i = 0; i < tasks.size(); i++) {
        chains.get(tasks.get(i).file()).take(tasks.get(i), results.get(i));
      }
      growing.forEach(chain -> chain.grow(cluster.slots()));
    }
  }

  private static List<Chain> upToFirstFailure(List<Chain> chains) {
    for (int i = 0; i < chains.size(); i++) {
      if (chains.get(i).failure() != null) {
        return chains.subList(0, i + 1);
      }
    }
    return chains;
  }
}
