package io.github.xmlsort.release;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class ExamplesIT {
  private static final Path EXAMPLES = Shell.PROJECT.resolve("examples");

  @TempDir Path folder;

  static List<String> examples() throws IOException {
    try (Stream<Path> entries = Files.list(EXAMPLES)) {
      return entries
          .filter(entry -> Files.isDirectory(entry) && !entry.endsWith("java"))
          .map(entry -> entry.getFileName().toString())
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void leavesTheExpectedFiles(String name) throws Exception {
    Path example = EXAMPLES.resolve(name);
    String command = Files.exists(example.resolve(".xmlsort.xml")) ? "xmlsort -w" : "sh run.sh";
    assertThat(EXAMPLES.resolve("README.md"))
        .content()
        .contains("| [" + name + "](" + name + ") | `" + command + "` |");

    String script =
        """
        export GIT_CONFIG_GLOBAL=/dev/null
        cp -R "$PROJECT/examples/%s/." . && %s
        """;
    Shell result = Shell.run(folder, script.formatted(name, command));
    assertThat(result.err()).isEmpty();
    assertThat(result.status()).isZero();

    Path expected = example.resolve("expected");
    try (Stream<Path> files = Files.walk(expected)) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(
              file ->
                  assertThat(folder.resolve(expected.relativize(file)))
                      .hasSameBinaryContentAs(file));
    }
  }
}
