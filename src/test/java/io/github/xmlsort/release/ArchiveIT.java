package io.github.xmlsort.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.internal.io.Quoting;
import io.github.xmlsort.testing.Shell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the portable archive as a user would. {@code -Djava25.home=FOLDER} names a Java 25. */
class ArchiveIT {
  private static final String VERSION = System.getProperty("xmlsort.version");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void install() throws Exception {
    home = folder.resolve("my programs/xmlsort-" + VERSION);
    String script =
        """
        set -e
        mkdir 'my programs' path
        tar -xzf "$PROJECT/target/xmlsort-%1$s.tar.gz" -C 'my programs'
        chmod -R a-w 'my programs'
        ln -s '../my programs/xmlsort-%1$s/bin/xmlsort' path
        # All the programs that the launcher may count on: Maven is not among them.
        for tool in cksum locale mkdir mv readlink sh rm; do ln -s "$(command -v $tool)" path; done
        find 'my programs' | sort >installed
        ls 'my programs'
        """;
    assertThat(Shell.run(folder, script.formatted(VERSION)))
        .isEqualTo(new Shell(0, "xmlsort-" + VERSION + "\n", ""));
  }

  @AfterAll
  static void allowRemoval() throws Exception {
    Shell.run(folder, "chmod -R u+w . && rm -r path");
  }

  @Test
  void holdsWhatAUserNeeds() {
    assertThat(home.resolve("bin/xmlsort"))
        .isExecutable()
        .hasSameBinaryContentAs(Shell.PROJECT.resolve("bin/xmlsort"));
    assertThat(home.resolve("bin/xmlsort.cmd")).content().startsWith("@echo off\r\n");
    assertThat(home.resolve("share/xmlsort/xmlsort.xsd")).isNotEmptyFile();
    assertThat(home.resolve("share/doc/xmlsort/examples/android/.xmlsort.xml")).isNotEmptyFile();
    assertThat(home.resolve("share/bash-completion/completions/xmlsort"))
        .content()
        .contains("--blank-lines", "complete -o default -F _xmlsort xmlsort");
  }

  @Test
  void holdsTheManualPage() {
    assertThat(home.resolve("share/man/man1/xmlsort.1"))
        .hasSameBinaryContentAs(Shell.PROJECT.resolve("man/xmlsort.1"));
  }

  @Test
  void namesEveryLibraryInTheJar() throws IOException {
    try (ZipFile jar = new ZipFile(home.resolve("lib/xmlsort-cli.jar").toFile())) {
      List<String> named =
          text(jar, "META-INF/THIRD-PARTY.txt")
              .lines()
              .takeWhile(line -> !line.startsWith("="))
              .flatMap(line -> Stream.of(line.split(" +", -1)))
              .filter(word -> word.endsWith("/"))
              .toList();
      assertThat(jar.stream().map(ZipEntry::getName))
          .filteredOn(name -> name.endsWith(".class") && !name.startsWith("io/github/xmlsort/"))
          .isNotEmpty()
          .filteredOn(name -> name.contains("/shaded/") || named.stream().noneMatch(name::contains))
          .as("classes that src/assembly/THIRD-PARTY.txt does not cover")
          .isEmpty();
      assertThat(text(jar, "META-INF/NOTICE.txt")).contains("Commons Compress", "Commons IO");
    }
  }

  @Test
  void runsOnThisJava() throws Exception {
    assertRunsOn(System.getProperty("java.home"));
  }

  @Test
  void runsOnJava25() throws Exception {
    assertRunsOn(java25());
  }

  @Test
  void java25UsesItsAotCacheAndDoesWithoutWhereItMust() throws Exception {
    String script =
        """
        export JAVA_HOME=%s XDG_CACHE_HOME=$PWD/aot
        run() { echo '<l><p>b</p><p>a</p></l>' | JAVA_OPTS=$1 path/xmlsort -r p; }
        run -XX:+PrintFlagsFinal 2>&1 | grep -c 'AOTReplayTraining *= true'
        for option in -Xshare:off -XX:AOTMode=off -XX:+UseZGC -Xmx40g --add-modules=java.sql; do
          run $option
        done
        archive=$(ls aot/xmlsort/*.jsa) && chmod u+w "$archive" && truncate -s 100000 "$archive"
        run
        """;
    assertThat(Shell.run(folder, script.formatted(Quoting.forShell(java25()))))
        .isEqualTo(new Shell(0, "1\n" + "<l><p>a</p><p>b</p></l>\n".repeat(6), ""));
  }

  private static String java25() throws Exception {
    String search =
        "grep -ls '^JAVA_VERSION=\"25' /usr/lib/jvm/*/release | sed -n '1s,/release$,,p'";
    String java = System.getProperty("java25.home", Shell.run(folder, search).out().strip());
    assumeTrue(!java.isEmpty(), "no Java 25 under /usr/lib/jvm, and no -Djava25.home");
    return java;
  }

  /** The first call makes the class-data archive, and the others use it and the libraries. */
  private static void assertRunsOn(String java) throws Exception {
    String script =
        """
        set -e
        run() { env -i PATH="$PWD/path" HOME="$PWD" JAVA_HOME=%s path/xmlsort "$@"; }
        run --version
        echo '<l><p>ö</p><p>z</p><p>ä</p></l>' | run -r p -k '.,locale(sv)' -o sorted.xml.xz
        run -r p -k .,desc sorted.xml.xz
        find 'my programs' | sort | diff installed -
        """;
    assertThat(Shell.run(folder, script.formatted(Quoting.forShell(java))))
        .isEqualTo(new Shell(0, "xmlsort " + VERSION + "\n<l><p>ö</p><p>ä</p><p>z</p></l>\n", ""));
  }

  private static String text(ZipFile jar, String name) throws IOException {
    return new String(jar.getInputStream(jar.getEntry(name)).readAllBytes(), UTF_8);
  }
}
