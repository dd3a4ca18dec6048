package io.github.xmlsort.release;

import io.github.xmlsort.XmlSorter;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** The folders that hold what each release offered; see docs/architecture.md. */
public final class Releases {
  static final Path FOLDER = Path.of("src/test/resources/releases");

  private Releases() {}

  /**
   * Records the present build as a release.
   *
   * @param arguments the release's folder, which has the calls, keys and inputs to try
   */
  public static void main(String[] arguments) throws Exception {
    Path release = Path.of(arguments[0]);
    ApiStubs.write(built(), release.resolve("api"));
    Files.write(release.resolve("maven.txt"), MavenSurface.of(MavenSurface.descriptor()));
    Path keys = release.resolve("keys.txt");
    Files.write(keys, KeyOrders.replay(Files.readAllLines(keys), release));
    Path work = Files.createTempDirectory("xmlsort-release");
    for (Path calls : transcripts(release)) {
      Files.writeString(calls, Transcript.replay(Files.readString(calls), release, work));
    }
  }

  static List<Path> all() throws IOException {
    try (var folders = Files.list(FOLDER)) {
      return folders.sorted().toList();
    }
  }

  static List<Path> transcripts(Path release) throws IOException {
    return filesIn(release.resolve("calls"));
  }

  /** Returns the jar or the folder that holds this build's classes. */
  static Path built() throws URISyntaxException {
    return Path.of(XmlSorter.class.getProtectionDomain().getCodeSource().getLocation().toURI());
  }

  static List<Path> filesIn(Path folder) throws IOException {
    try (var paths = Files.walk(folder)) {
      return paths.filter(Files::isRegularFile).sorted().toList();
    }
  }

  static void copy(Path from, Path to) throws IOException {
    for (Path file : filesIn(from)) {
      Path copy = to.resolve(from.relativize(file));
      Files.createDirectories(copy.getParent());
      Files.copy(file, copy);
    }
  }
}
