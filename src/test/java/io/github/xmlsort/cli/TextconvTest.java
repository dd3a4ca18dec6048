package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("NullAway.Init") // JUnit sets the field
class TextconvTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <l><b y='1' x='2'/><a/></l>                 | <l><a/><b x='2' y='1'/></l>
          <svg y='' x=''><b y='' x=''/><a/></svg>     | <svg x='' y=''><b x='' y=''/><a/></svg>
          <plist><dict><key>s</key><true/><key>d</key><false/></dict></plist> | <plist><dict><key>d</key><false/><key>s</key><true/></dict></plist>
          """)
  void goesByTheFormat(String in, String out) throws IOException {
    assertThat(Cli.run("", "--textconv", write(in))).isEqualTo(new Cli(0, out, ""));
    assertThat(Cli.run(in, "--textconv", "-")).isEqualTo(new Cli(0, out, ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", "\n", "<l><b/><a/><half", "\0\1\2", "text", "<l>\n<<<<<<< HEAD\n</l>"})
  void copiesWhatIsNotXml(String in) throws IOException {
    assertThat(Cli.run("", "-q", "--strict", "--textconv", write(in)))
        .isEqualTo(new Cli(0, in, ""));
  }

  @Test
  void printsNothingSortedBeforeAFaultAtTheEnd() throws IOException {
    String in = "<svg>" + "<a y='1' x='2'/>\n".repeat(50_000);
    Cli broken = Cli.run("", "-m", "64K", "--textconv", write(in));
    assertThat(broken.status()).isZero();
    assertThat(broken.out()).isEqualTo(in);
    assertThat(broken.err()).contains("shown as it is").hasLineCount(1);
    assertThat(Cli.run("", "-m", "64K", "--textconv", write(in + "</svg>")).out())
        .isEqualTo(in.replace("y='1' x='2'", "x='2' y='1'") + "</svg>");
  }

  @Test
  void showsTheTextOfACompressedFile() throws IOException {
    Path file = folder.resolve("f");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      out.write("<svg><b y='' x=''/><a/></svg>".getBytes(UTF_8));
    }
    assertThat(Cli.run("", "--textconv", file).out()).isEqualTo("<svg><b x='' y=''/><a/></svg>");
  }

  @Test
  void takesTheUsersRulesInPlaceOfTheFormats() throws IOException {
    assertThat(Cli.run("", "-r", "p", "--textconv", write("<l><q/><p>b</p><p>a</p></l>")).out())
        .isEqualTo("<l><q/><p>a</p><p>b</p></l>");
  }

  @Test
  void aMissingFileOrAWrongCallIsAnError() throws IOException {
    Cli missing = Cli.run("", "--textconv", folder.resolve("none"));
    assertThat(missing.status()).isEqualTo(2);
    assertThat(missing.err()).contains("none: cannot read");
    assertThat(Cli.run("", "--textconv", folder).status()).isEqualTo(2);
    assertThat(Cli.run("", "--textconv").err()).contains("one FILE");
    assertThat(Cli.run("", "-w", "--textconv", write("<l/>")).err()).contains("cannot be combined");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("f"), text);
  }
}
