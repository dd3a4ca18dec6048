package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RuleFileOptionsTest {
  private static final String UNSORTED = "<l><p>b</p><p>a</p></l>";
  private static final String SORTED = "<l><p>a</p><p>b</p></l>";

  @TempDir Path outside;
  private Path project;
  private Path config;

  @BeforeEach
  void makeProject() throws IOException {
    project = outside.toRealPath().resolve("project");
    rules("<files include='**/*.xml' exclude='build'><rule record='p'/></files>");
  }

  @Test
  void visitsIncludedFilesInOrderAndNamesThemFromTheWorkingDirectory() throws IOException {
    List<Path> included = List.of(file("a.xml"), file("b/c.xml"), file("d.xml"));
    List<Path> others =
        List.of(file("build/a.xml"), file(".git/a.xml"), file("a.txt"), file("../a.xml"));

    Cli check = run("-c");
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.err().lines().limit(3).map(line -> line.split(":", -1)[1].strip()))
        .containsExactlyElementsOf(
            included.stream().map(f -> Path.of("").toAbsolutePath().relativize(f) + "").toList());
    assertThat(check.err().lines().skip(3))
        .containsExactly(
            "xmlsort: 3 of 3 files are not sorted; to sort them, run: xmlsort -w --config "
                + config);

    assertThat(run("-w")).isEqualTo(new Cli(0, "", ""));
    assertThat(included).allSatisfy(file -> assertThat(file).hasContent(SORTED));
    assertThat(others).allSatisfy(file -> assertThat(file).hasContent(UNSORTED));
    assertThat(run("-c")).isEqualTo(new Cli(0, "", ""));
  }

  @Test
  void standardInputGetsTheRulesOfItsNameOrIsCopied() throws IOException {
    Path name = project.resolve("not/yet/saved.xml");
    assertThat(Cli.run(UNSORTED, "--config", config, "--stdin-filename", name))
        .isEqualTo(new Cli(0, SORTED, ""));
    assertThat(Cli.run(UNSORTED, "-c", "--config", config, "--stdin-filename", name).status())
        .isEqualTo(1);
    assertThat(Cli.run("<half", "--config", config, "--stdin-filename", name).err())
        .startsWith("xmlsort: " + name + ":1:");
    assertThat(
            Cli.run(
                "<half", "--config", config, "--stdin-filename", project.resolve("build/a.xml")))
        .isEqualTo(new Cli(0, "<half", ""));

    // The working directory is not in the project, so only the name can lead to the rule file.
    assertThat(Cli.run(UNSORTED, "--stdin-filename", name)).isEqualTo(new Cli(0, UNSORTED, ""));
    Files.copy(config, project.resolve(".xmlsort.xml"));
    assertThat(Cli.run(UNSORTED, "--stdin-filename", name)).isEqualTo(new Cli(0, SORTED, ""));
  }

  @Test
  void theMendingCommandNamesAFileWithATabAsAShellReadsIt() throws IOException {
    assertThat(run("-c", file("a\t'.xml")).err()).endsWith(" $'" + project + "/a\\011\\047.xml'\n");
  }

  @Test
  void theMendingCommandKeepsTheOptionsAndNamesOnlyUnsortedFiles() throws IOException {
    Path unsorted = file("a b.xml");
    Path sorted = Files.writeString(file("c.xml"), SORTED);
    assertThat(run("-ci", "--strict", unsorted, sorted).err())
        .contains("1 of 2 files is not sorted; to sort it, run: xmlsort -w ", " -i ", " " + config)
        .endsWith(" '" + unsorted + "'\n");
    assertThat(run("-cq").err()).hasLineCount(1);
  }

  @Test
  void onATerminalWriteSaysHowManyItChanged() throws IOException {
    file("a.xml");
    Files.writeString(file("b.xml"), SORTED);
    var err = new ByteArrayOutputStream();
    var terminal =
        new Console(InputStream.nullInputStream(), err, new PrintStream(err, true, UTF_8), true);
    assertThat(Main.run(null, terminal, "-w", "--no-progress", "--config", config.toString()))
        .isZero();
    assertThat(err.toString(UTF_8)).isEqualTo("xmlsort: changed 1 of 2 files\n");
  }

  @Test
  void aFileGetsTheRulesOfEverySetAndTheFirstWins() throws IOException {
    rules(
        "<files include='a.xml'><rule record='p' keys='.,desc'/></files>"
            + "<files include='*.xml'><rule record='p'/><rule record='q'/></files>");
    Path a = Files.writeString(file("a.xml"), "<l><p>a</p><p>b</p><q>2</q><q>1</q></l>");
    Path b = file("b.xml");
    assertThat(run("-w").status()).isZero();
    assertThat(a).hasContent("<l><p>b</p><p>a</p><q>1</q><q>2</q></l>");
    assertThat(b).hasContent(SORTED);
  }

  @Test
  void neverSortsARuleFile() throws IOException {
    rules("<files include='**'><rule record='rule' keys='@record'/><rule record='p'/></files>");
    String before = Files.readString(config);
    Path nested = Files.writeString(file("b/.xmlsort.xml"), before);
    run("-w");
    run("-w", config, nested);
    assertThat(config).hasContent(before);
    assertThat(nested).hasContent(before);
  }

  @Test
  void knowsAFileByAnySpelling() throws IOException {
    Path a = file("b/a.xml");
    Path link = Files.createSymbolicLink(outside.resolve("link"), project);
    Path relative = Path.of("").toAbsolutePath().relativize(a);
    for (Path name :
        List.of(link.resolve("b/a.xml"), project.resolve("b/../b/./a.xml"), relative)) {
      assertThat(run("-c", name).err()).startsWith("xmlsort: " + name + ":1:");
    }
    assertThat(run("-c", a, relative, a.getParent()).err()).hasLineCount(2).contains("1 of 1 file");
    assertThat(Cli.run("", "-c", "--config", link.resolve("rules.xml"), a).status()).isEqualTo(1);
  }

  @Test
  void skipsWhatIsNotIncludedButReportsWhatIsMissing() throws IOException {
    assertThat(run("-c", file("build/a.xml"), file("../a.xml"))).isEqualTo(new Cli(0, "", ""));
    Path a = file("a.xml");
    Cli result = run("-w", project.resolve("typo.xlm"), a);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("typo.xlm", "no such file");
    assertThat(a).hasContent(SORTED);
  }

  @Test
  void followsALinkOnlyIfItIsNamed() throws IOException {
    file("a.xml");
    Path foreign = file("../other/a.xml");
    Path link = Files.createSymbolicLink(project.resolve("link.xml"), foreign);
    Files.createSymbolicLink(project.resolve("other"), foreign.getParent());
    Files.createSymbolicLink(project.resolve("loop"), project);
    assertThat(run("-w").status()).isZero();
    assertThat(foreign).hasContent(UNSORTED);
    assertThat(run("-w", link).status()).isZero();
    assertThat(foreign).hasContent(SORTED);
  }

  @Test
  void reachesAboveTheRuleFileOnlyWithDots() throws IOException {
    rules("<files include='../data/*.xml, *.xml'><rule record='p'/></files>");
    List<Path> included = List.of(file("../data/a.xml"), file("a.xml"));
    Path other = file("../a.xml");
    assertThat(run("-w")).isEqualTo(new Cli(0, "", ""));
    assertThat(included).allSatisfy(file -> assertThat(file).hasContent(SORTED));
    assertThat(other).hasContent(UNSORTED);
  }

  @Test
  void warnsOfAnIncludeThatFindsNothing() throws IOException {
    rules("\n<files include='a.xml, *.xlm'><rule record='p'/></files>");
    Path a = file("a.xml");
    assertThat(run("-w", "--strict").status()).isEqualTo(2);
    assertThat(a).hasContent(UNSORTED);
    Cli result = run("-w");
    assertThat(result.status()).isZero();
    assertThat(result.err()).contains("rules.xml:2:8: warning: the include '*.xlm' finds no file");
    assertThat(run("-c", a).err()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a.xml b.xml      | b.xml         | a.xml, b.xml
          *.gen.xml        | c/b.gen.xml   | **/*.gen.xml
          gen/             | c/gen/d/b.xml | **/gen/
          gen out          | c/out/b.xml   | **/gen, **/out
          my gen           | c/my gen/b.xml | **/my gen
          b[1].xml         | b[1].xml      | b[[]1].xml
          b[^1].xml        | b2.xml        | b[!1].xml
          %ant[b.xml]      | b.xml         | b.xml
          """)
  void anExcludeInAnotherSyntaxGetsACureThatWorks(String exclude, String name, String cure)
      throws IOException {
    Path file = file(name);
    rules("<files include='*/**/*.xml, b*' exclude='" + exclude + "'><rule record='p'/></files>");
    assertThat(run("-c").err()).contains("warning: the exclude", "write '" + cure + "'");
    assertThat(run("-w", "--strict", file).err()).contains("matches nothing");
    rules("<files include='*/**/*.xml, b*' exclude='" + cure + "'><rule record='p'/></files>");
    assertThat(run("-w").err()).doesNotContain("the exclude");
    assertThat(file).hasContent(UNSORTED);
  }

  @Test
  void aRegexOrANegationIsNamed() throws IOException {
    file("c/gen.xml");
    assertThat(check("**/*.xml", "%regex[.*gen.*]")).contains("the exclude", "%regex[...]");
    assertThat(check("**/*.xml", "%regex[.*/gen\\.xml]")).contains("Maven's own syntax");
    assertThat(check("**/*.xml", "c, !gen.xml")).contains("the exclude '!gen.xml'", "negates");
    assertThat(check("**/*.xml, !c", "x")).contains("the include '!c'", "negates");
  }

  @Test
  void anExcludeIsLeftInPeaceIfItMatchesOrNoReadingDoes() throws IOException {
    for (String name : List.of("My App/a.xml", "App/a.xml", "gen/a.xml", "c/gen/a.xml")) {
      file(name);
    }
    for (String exclude : List.of("My App/**", "gen", "x.xml y.xml", "%regex[x.*]", "!x", "out/")) {
      assertThat(check("**/*.xml", exclude)).as(exclude).doesNotContain("warning");
    }
  }

  @Test
  void anIncludeInAnotherSyntaxIsWarnedOfEvenIfFilesAreNamed() throws IOException {
    Path a = file("c/a.xml");
    assertThat(check("a.xml", "x")).contains("finds no file", "write '**/a.xml'");
    assertThat(run("-c", a).err()).isEmpty();
    assertThat(check("My App/**", "x")).contains("finds no file").doesNotContain("commas");
    assertThat(check("c/a.xml c/b.xml", "x")).contains("write 'c/a.xml, c/b.xml'");
    assertThat(run("-c", a).err()).contains("commas");
  }

  @Test
  void switchesOnTheCommandLineHoldForAllRules() throws IOException {
    rules("<files include='a.xml'><rule record='p' comments='attach'/></files>");
    Path a = Files.writeString(file("a.xml"), "<l><p>B</p><!--x--><p>a</p></l>");
    assertThat(run("-w", "-i").status()).isZero();
    assertThat(a).hasContent("<l><!--x--><p>a</p><p>B</p></l>");
  }

  @Test
  void onlyTheFinalMixOfOptionsAndAttributesIsJudged() throws IOException {
    rules("<files include='a.xml'><rule record='p' blank-lines='move'/></files>");
    Path a = Files.writeString(file("a.xml"), "<l><p>b</p><!--x--><p>a</p></l>");
    assertThat(run("-w", "--comments", "attach").err()).contains("cannot be combined");
    assertThat(run("-w", "--comments", "attach", "--gather", "--blank-lines", "stay").err())
        .isEmpty();
    assertThat(a).hasContent("<l><!--x--><p>a</p><p>b</p></l>");
    rules("<files include='a.xml'><rule record='p' comments='attach'/></files>");
    assertThat(run("-c", "--blank-lines", "move", "--comments", "split").status()).isZero();
  }

  @Test
  void refusesWhatMakesNoSenseWithARuleFile() {
    assertThat(run("-c", "-r", "p").err()).contains("-r and --config cannot be combined");
    assertThat(run("-c", "-k", ".").err()).contains("-k and --config cannot be combined");
    assertThat(run("a.xml").err()).contains("--config needs -c");
    assertThat(run("-c", "-").err()).contains("standard input");
    assertThat(Cli.run("", "-c", "--config", "absent.xml").err())
        .startsWith("xmlsort: absent.xml: cannot read the rule file: no such file");
  }

  @Test
  void explainsTheWholeRuleFileOrTheRulesOfAFile() throws IOException {
    String rule = Cli.run("", "--explain", "-r", "p").out();
    assertThat(run("--explain").out())
        .startsWith("In **/*.xml, but not build (")
        .endsWith("rules.xml:1:17):\n" + rule);
    Path a = file("a.xml");
    assertThat(run("--explain", "-w", a).out()).isEqualTo("In " + a + ":\n" + rule);
    assertThat(a).hasContent(UNSORTED);
    assertThat(run("--explain", file("a.txt")).out()).contains("includes none");
  }

  private String check(String include, String exclude) throws IOException {
    rules(
        "<files include='%s' exclude='%s'><rule record='p'/></files>".formatted(include, exclude));
    return run("-c").err();
  }

  private void rules(String sets) throws IOException {
    config = Files.writeString(file("rules.xml"), "<xmlsort>" + sets + "</xmlsort>");
  }

  private Path file(String name) throws IOException {
    Path file = project.resolve(name).normalize();
    Files.createDirectories(file.getParent());
    return Files.writeString(file, UNSORTED);
  }

  private Cli run(Object... arguments) {
    List<Object> words = new ArrayList<>(List.of("--config", config));
    words.addAll(List.of(arguments));
    return Cli.run("", words.toArray());
  }
}
