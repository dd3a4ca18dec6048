package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The threads and spill files that filters hold. */
final class Resources {
  private Resources() {}

  static void assertFreed(Path spill) throws IOException {
    assertThat(sorterThreads()).isEmpty();
    assertThat(openSpillFiles(spill)).isZero();
  }

  static List<Thread> sorterThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> thread.getName().matches("xmlsort-(spill|filter)"))
        .toList();
  }

  /** A spill file has no name in its folder, so only the process's descriptors show it. */
  static long openSpillFiles(Path spill) throws IOException {
    Path descriptors = Path.of("/proc/self/fd");
    assumeTrue(Files.isDirectory(descriptors));
    try (Stream<Path> links = Files.list(descriptors)) {
      return links.filter(link -> isSpillFile(link, spill)).count();
    }
  }

  private static boolean isSpillFile(Path link, Path spill) {
    try {
      return Files.readSymbolicLink(link).startsWith(spill);
    } catch (IOException closedMeanwhile) {
      return false;
    }
  }
}
