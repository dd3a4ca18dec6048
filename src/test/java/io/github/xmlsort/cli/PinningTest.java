package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** No comment comes to stand above another record, or else the user is told. */
class PinningTest {
  private static final String NOTED =
      "<resources>\n<!-- %s -->\n<string name='z'/>\n<string name='b'/>\n<string name='a'/>\n</resources>";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-j 1", "--recursive", "--gather", "-u -k ."})
  void aCommentPinsTheRecordRightBelowIt(String options) {
    String list = "<l>\n%s\n<!-- pins -->\n<p>x</p>\n%s\n<!-- heads -->\n\n<p>y</p>\n</l>";
    String sorted = list.formatted("<p>y</p> <!-- on y -->\n<p>z</p>", "<p>b</p>\n<p>c</p>");
    Object[] call = ("-r p --comments pin " + options).split(" ", -1);

    assertThat(
            Cli.run(list.formatted("<p>z</p>\n<p>y</p> <!-- on y -->", "<p>c</p>\n<p>b</p>"), call))
        .isEqualTo(new Cli(0, sorted, ""));
    assertThat(Cli.run(sorted, call).out()).isEqualTo(sorted);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void pinsHoldInALongListOnAnyNumberOfThreads(int threads) {
    String group = "\n<!-- c -->\n<p>9</p>\n<p>%s</p>\n<p>%s</p>";

    assertThat(
            Cli.run(
                "<l>" + group.formatted(2, 1).repeat(50_000) + "</l>",
                "-r",
                "p",
                "--comments",
                "pin",
                "-j",
                threads))
        .isEqualTo(new Cli(0, "<l>" + group.formatted(1, 2).repeat(50_000) + "</l>", ""));
  }

  @ParameterizedTest
  @CsvSource({
    "renovate: depName=x, zab",
    "suppress UnusedResources, zab",
    "noinspection Typos, zab",
    "region Login, zab",
    "#endregion, zab",
    "Old. @deprecated, zab",
    "@hide, zab",
    "regional settings, abz"
  })
  void underHeadingsOnlyACommentForAToolPins(String comment, String order) {
    String out = Cli.run(NOTED.formatted(comment), "--preset", "android").out();

    assertThat(out.replaceAll("(?s).*?name='(.)|'/>\n</resources>", "$1")).isEqualTo(order);
  }

  @Test
  void rewritingByABarePresetNotesACommentThatGetsAnotherRecord() throws IOException {
    assertThat(rewrite(NOTED.formatted("z is long"), "android"))
        .contains("in.xml:3:1: note:", "--comments pin");
    assertThat(rewrite("<root>\n<!-- z -->\n<data name='z'/>\n<data name='a'/></root>", "resx"))
        .contains("--comments pin");
    assertThat(rewrite(NOTED.formatted("z").replace("'z'", "'A'"), "android"))
        .doesNotContain("pin");
    assertThat(rewrite(NOTED.formatted("z"), "android", "--comments", "headings"))
        .doesNotContain("pin");
  }

  @Test
  void whatSuggestsAPresetSuggestsPinForAFileWithComments() {
    assertThat(Cli.run(NOTED.formatted("z"), "inspect").out())
        .contains("--preset android --comments pin");
    assertThat(Cli.run(NOTED.replace("<!-- %s -->", ""), "inspect").out()).doesNotContain("pin");
    assertThat(Cli.run("<resources><string/><!-- c --><string/></resources>", "-r", "string").err())
        .contains("--preset android with --comments pin");
  }

  @Test
  void theRuleThatInspectPrintsWorksInARuleFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a[1].xml"), "<l><u id='b'/><u id='a'/></l>");
    String said = Cli.run("", "inspect", file).out();
    Path rules =
        Files.writeString(
            folder.resolve("rules"),
            "<xmlsort>"
                + said.substring(said.indexOf("<files"), said.indexOf("A command"))
                + "</xmlsort>");

    assertThat(said).contains("the order may have a meaning");
    assertThat(Cli.run("", "-w", "--config", rules).status()).isZero();
    assertThat(file).hasContent("<l><u id='a'/><u id='b'/></l>");
  }

  @ParameterizedTest
  @CsvSource({"list.xml, ba", "Ab12Cd_list.xml, ba", "other.xml, ab"})
  void textconvTakesTheRulesThatTheNameTells(String name, String order) throws IOException {
    Path rules =
        Files.writeString(
            folder.resolve("rules"),
            "<xmlsort><files include='conf/list.xml'><rule record='p' keys='.,desc'/></files></xmlsort>");
    Path file = Files.writeString(folder.resolve(name), "<l><p>a</p><p>b</p><z/><q/></l>");

    assertThat(Cli.run("", "--textconv", "--config", rules, file).out())
        .isEqualTo("<l><p>%s</p><p>%s</p><z/><q/></l>", order.charAt(0), order.charAt(1));
  }

  @Test
  void textconvNeedsNoRuleFileOnAnOldBranch() {
    assertThat(Cli.run("<l><b/><a/></l>", "--textconv", "--config", folder.resolve("none"), "-"))
        .isEqualTo(new Cli(0, "<l><b/><a/></l>", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"nuget", "salesforce", "xliff", "plist", "pom"})
  void explainSaysNothingTwiceThatHoldsForAllRules(String preset) {
    assertThat(Cli.run("", "--preset", preset, "--explain").out())
        .containsOnlyOnce("Records with equal keys keep their order.");
  }

  private String rewrite(String document, String preset, String... more) throws IOException {
    Path file = Files.writeString(folder.resolve("in.xml"), document);
    return Cli.run(
            "", Stream.concat(Stream.of("-w", "--preset", preset, file), Stream.of(more)).toArray())
        .err();
  }
}
