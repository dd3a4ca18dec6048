package io.github.xmlsort.release;

import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;

/** What the tests of {@code src/assembly/bundle} share. */
final class Bundle {
  static final String VERSION = System.getProperty("xmlsort.version");
  static final Path JDK = Path.of(System.getProperty("java.home"));

  private Bundle() {}

  /** Asks the JDK and not target/, so that a build that wrongly skipped the archive fails. */
  static void assumeItCanBeBuilt() throws Exception {
    assumeTrue(System.getProperty("os.name").equals("Linux"), "this is not Linux");
    assumeFalse(Boolean.getBoolean("bundle.skip"), "-Dbundle.skip");
    String linksFromItself =
        "bin/jlink -J-Duser.language=en --help | grep 'run-time image enabled'";
    assumeTrue(
        Files.isDirectory(JDK.resolve("jmods")) || Shell.run(JDK, linksFromItself).status() == 0,
        "this JDK cannot link a runtime");
  }
}
