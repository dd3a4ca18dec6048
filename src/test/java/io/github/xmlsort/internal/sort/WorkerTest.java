package io.github.xmlsort.internal.sort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(60)
class WorkerTest {
  @Test
  void endsWhenIdleAndComesBack(@TempDir Path folder) throws Exception {
    Set<Thread> before = spillThreads();
    try (Workspace workspace = new Workspace(1 << 20, folder, 1)) {
      Worker worker = new Worker(workspace.sizes, 1);
      for (int round = 0; round < 3; round++) {
        SortedRun run = workspace.newRun();
        run.chunk().growAndAdd(Bytes.of("key"), Bytes.of("text"), EntryFormat.HEADER + 7);
        worker.sort(run);
        worker.spill(run);
        worker.finishAll();
        assertThat(run.bytesOnDisk()).isEqualTo(EntryFormat.HEADER + 7);
        for (Thread thread : spillThreads()) {
          if (!before.contains(thread)) {
            thread.join();
          }
        }
      }
    }
  }

  private static Set<Thread> spillThreads() {
    Set<Thread> threads = new HashSet<>(Thread.getAllStackTraces().keySet());
    threads.removeIf(thread -> !thread.getName().equals("xmlsort-spill"));
    return threads;
  }
}
