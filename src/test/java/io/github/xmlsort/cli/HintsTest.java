package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Reads each hint as its front end words it, and then follows it. */
class HintsTest {
  private static final String SPLIT = "<l><p>b</p><x/><p>a</p></l>";
  private static final Rule P = Rule.of("p");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          p | <l><p>b</p><x/><p>a</p></l>      | --gather          | gather="true"     | withGather(true)
          p | <l><p>b</p><!--c--><p>a</p></l>  | --comments attach | comments="attach" | withComments(Rule.Comments.ATTACH)
          * | <l><p>b</p><p>a</p></l>          | --recursive       | recursive="true"  | withRecursive(true)
          """)
  void aRuleOptionIsSpelledAsTheRuleIsWritten(
      String record, String document, String flag, String attribute, String method)
      throws IOException {
    assertThat(Cli.run(document, "-r", record).err()).contains(flag);
    assertThat(warnings(Rule.of(record), document)).singleElement().asString().contains(method);

    Path file = write("a.xml", document);
    assertThat(withRuleFile("record='" + record + "'").err())
        .contains(attribute)
        .doesNotContain("--");
    assertThat(file).hasContent(document);
    assertThat(withRuleFile("record='" + record + "' " + attribute).err()).doesNotContain("note");
    assertThat(Files.readString(file)).containsSubsequence("<p>a</p>", "<p>b</p>");
  }

  @Test
  void javasRuleHintsHelp() throws IOException {
    assertThat(warnings(P.withGather(true), SPLIT)).isEmpty();
    assertThat(warnings(P.withComments(Rule.Comments.ATTACH), "<l><p/><!--c--><p/></l>")).isEmpty();
    assertThat(warnings(Rule.of("*").withRecursive(true), "<l><p/><p/></l>")).isEmpty();
  }

  @Test
  void aRefusedMixIsNamedInTheAuthorsWords() throws IOException {
    assertThat(Cli.run("", "-r", "p", "--gather", "--blank-lines", "move").err())
        .contains("--blank-lines move cannot be combined with --gather;");
    assertThat(withRuleFile("record='p' gather='true' blank-lines='move'").err())
        .contains("blank-lines=\"move\" cannot be combined with gather=\"true\";");
    assertThat(Cli.run("", "-r", "p", "-u").err()).contains("unique needs keys (-k)");
    assertThat(withRuleFile("record='p' unique='true'").err()).contains("keys (keys=\"...\")");
    assertThatThrownBy(() -> P.withUnique(true))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("Rule.of(record, keys)");
  }

  @Test
  void aSettingIsSpelledByWhateverRunsTheRules() throws IOException {
    Path missing = folder.resolve("missing");
    Path file = write("a.xml", SPLIT);
    assertThat(withRuleFile("record='p'", "-t", missing).err()).contains("name another with -t");
    assertThatThrownBy(() -> XmlSorter.builder().rule(P).tempDir(missing).build().check(file))
        .hasMessageEndingWith("name another with tempDir(folder)");
    assertThat(XmlSorter.builder().rule(P).tempDir(folder).build().check(file).records())
        .isEqualTo(2);
  }

  @Test
  void aHintFromTheParserIsWordedOnce() throws IOException {
    Path file = Files.writeString(folder.resolve("a.xml"), "<l><p>é</p></l>", ISO_8859_1);
    assertThat(Cli.run("", "merge", "-r", "p", file).err().strip())
        .endsWith("another encoding, name it with --encoding (for example --encoding windows-1252)")
        .containsOnlyOnce("name it with");
    XmlSorter.Builder builder = XmlSorter.builder().rule(P);
    assertThatThrownBy(() -> builder.build().merge(List.of(file), OutputStream.nullOutputStream()))
        .hasMessageEndingWith("(for example encoding(Charset.forName(\"windows-1252\")))");
    assertThat(builder.encoding(Charset.forName("windows-1252")).build().check(file).records())
        .isOne();
  }

  @Test
  void aDtdIsNamedWithTheBuildersMethod() throws IOException {
    Path file = write("a.xml", "<!DOCTYPE l SYSTEM 'l.dtd'><l><p>&e;</p><p/></l>");
    XmlSorter.Builder builder = XmlSorter.builder().rule(P);
    assertThat(builder.build().check(file).warnings().toString()).contains("; dtd(file) reads");
    builder.dtd(write("l.dtd", "<!ENTITY e 'x'>"));
    assertThat(builder.build().check(file).warnings()).isEmpty();
  }

  @Test
  void whatAFrontEndLacksIsNotSuggested() throws IOException {
    assertThat(warnings(Rule.of("nowhere"), SPLIT))
        .containsExactly("the record path 'nowhere' matches nothing");
    assertThat(Cli.run(SPLIT, "-r", "nowhere").err()).contains("; 'xmlsort inspect' shows");
    List<Path> unsorted = List.of(write("a.xml", "<l><p>b</p><p>a</p></l>"));
    assertThatThrownBy(
            () -> XmlSorter.of("p", ".").merge(unsorted, OutputStream.nullOutputStream()))
        .hasMessageEndingWith("; sort the file first");
  }

  @Test
  void textFromTheDocumentStaysAsItIs() throws IOException {
    assertThat(warnings(Rule.of("p", ".,num"), "<l><p>--gather {} %s</p><p>1</p></l>").toString())
        .contains("'--gather {} %s'");
  }

  @Test
  void anIllegalArgumentFromABugIsNoUsageError() {
    InputStream buggy =
        new ByteArrayInputStream(new byte[0]) {
          @Override
          public synchronized int read(byte[] into, int offset, int length) {
            throw new IllegalArgumentException("negative capacity");
          }
        };
    var err = new ByteArrayOutputStream();
    var console =
        new Console(
            buggy, OutputStream.nullOutputStream(), new PrintStream(err, true, UTF_8), false);
    assertThat(Main.run(null, console, "-r", "p")).isEqualTo(2);
    assertThat(err.toString(UTF_8))
        .contains("a fault in xmlsort", "negative capacity (HintsTest.java:");
  }

  private static List<String> warnings(Rule rule, String document) throws IOException {
    var in = new ByteArrayInputStream(document.getBytes(UTF_8));
    XmlSorter sorter = XmlSorter.builder().rule(rule).build();
    return sorter.sort(in, OutputStream.nullOutputStream()).warnings().stream()
        .map(Message::text)
        .toList();
  }

  private Cli withRuleFile(String attributes) throws IOException {
    return withRuleFile(attributes, "-t", folder);
  }

  private Cli withRuleFile(String attributes, String option, Path value) throws IOException {
    String text = "<xmlsort><files include='a.xml'><rule " + attributes + "/></files></xmlsort>";
    return Cli.run("", "-w", "--config", write("rules.xml", text), option, value);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
