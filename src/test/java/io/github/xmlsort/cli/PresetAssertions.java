package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

/** Holds a preset to exact bytes, to silence, and to a check that passes afterwards. */
final class PresetAssertions {
  private PresetAssertions() {}

  static void assertSorts(String preset, String before, String after) {
    assertThat(Cli.run(before, "--preset", preset)).isEqualTo(new Cli(0, after, ""));
    assertThat(Cli.run(after, "-c", "--preset", preset)).isEqualTo(new Cli(0, "", ""));
  }

  static void assertKeeps(String preset, String document) {
    assertSorts(preset, document, document);
  }
}
