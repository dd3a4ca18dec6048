package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.project.Preset;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("NullAway.Init") // JUnit sets the field
class PresetOptionTest {
  private static final String GROUPS =
      "<resources>\n<string name='b'/>\n\n<string name='a'/>\n</resources>";
  private static final String JOINED =
      "<resources>\n<string name='a'/>\n\n<string name='b'/>\n</resources>";

  @TempDir private Path folder;

  static List<String> presets() {
    return Preset.names();
  }

  @ParameterizedTest
  @MethodSource("presets")
  void eachIsExplained(String name) {
    Cli run = Cli.run("", "--preset", name, "--explain");
    assertThat(run.out()).startsWith("The preset " + name + ":\n");
    assertThat(Preset.named(name).include()).contains("*");
  }

  @Test
  void anOptionBesideItWins() throws IOException {
    assertThat(Cli.run(GROUPS, "--preset", "android")).isEqualTo(new Cli(0, GROUPS, ""));
    assertThat(Cli.run(GROUPS, "--blank-lines", "stay", "--preset", "android").out())
        .isEqualTo(JOINED);
    assertThat(rewrite(GROUPS, "<rule preset='android' blank-lines='stay'/>").err()).isEmpty();
    assertThat(folder.resolve("f.xml")).hasContent(JOINED);
  }

  @ParameterizedTest
  @CsvSource({"-r, p", "-k, @k", "--config, rules.xml"})
  void otherRulesBesideItAreAnError(String option, String value) {
    Cli run = Cli.run("<l/>", "-c", "--preset", "plist", option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("--preset and " + option + " cannot be combined");
  }

  @Test
  void uniqueDropsOnlyTrueRepeats() {
    String resources =
        "<resources><color name='a'/><item name='a' type='dimen'/><item name='a' type='id'/>"
            + "<string name='a'/>%s<string name='a' product='tv'/></resources>";
    assertThat(Cli.run(resources.formatted("<string name='a'/>"), "--preset", "android", "-u"))
        .isEqualTo(new Cli(0, resources.formatted(""), ""));
    String project =
        "<Project><ItemGroup><PackageReference Include='a' Condition='x'/>%s"
            + "<PackageReference Include='a' Condition='y'/></ItemGroup></Project>";
    String repeat = "<PackageReference Include='A' Condition='x'/>";
    assertThat(Cli.run(project.formatted(repeat), "--preset", "nuget", "-u"))
        .isEqualTo(new Cli(0, project.formatted(""), ""));
    String resx =
        "<root><resheader name='x'/><assembly alias='s' name='z'/><assembly alias='s' name='y'/>"
            + "<data name='>>a'/><data name='a'/>%s</root>";
    assertThat(Cli.run(resx.formatted("<data name='A'/>"), "--preset", "resx", "-u"))
        .isEqualTo(new Cli(0, resx.formatted(""), ""));
    String xliff =
        "<xliff version='1.2'><file><body><trans-unit id='1' resname='a'/>%s"
            + "<trans-unit id='2' resname='a'/></body></file></xliff>";
    String unit = "<trans-unit id='1' resname='a'/>";
    assertThat(Cli.run(xliff.formatted(unit), "--preset", "xliff", "-u"))
        .isEqualTo(new Cli(0, xliff.formatted(""), ""));
  }

  @Test
  void aSwitchMayNotPartAKeyFromItsValue() {
    String plist = "<plist><dict><key>b</key><true/>%s<key>a</key>%s<false/></dict></plist>";
    String off = "<!-- xmlsort:off -->";
    Cli parted = Cli.run(plist.formatted("", off), "--preset", "plist");
    assertThat(parted.status()).isEqualTo(2);
    assertThat(parted.err()).contains(":1:45: ", "put the comment above the record");
    assertThat(Cli.run(plist.formatted(off, ""), "--preset", "plist"))
        .isEqualTo(new Cli(0, plist.formatted(off, ""), ""));
  }

  @Test
  void anUnknownNameListsTheKnownOnes() {
    assertThat(Cli.run("<l/>", "--preset", "plsit").err())
        .contains("did you mean 'plist'?")
        .contains(Preset.names());
  }

  @Test
  void aRuleThatFindsNothingIsNoCauseForAMessage() {
    assertThat(Cli.run("<resources/>", "--strict", "--preset", "android"))
        .isEqualTo(new Cli(0, "<resources/>", ""));
    assertThat(Cli.run("<TextView style='@style/s'/>", "--preset", "android-layout").err())
        .isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          pom            | <project name='x'><target/><description/><properties><b/><a/></properties></project>
          plist          | <l><dict><key>b</key><x/><key>a</key><y/></dict></l>
          android-layout | <svg y='1' x='2'><g y='1' x='2'/></svg>
          resx           | <root><title/><data name='b'/><data name='a'/></root>
          """)
  void aFileOfAnotherFormatStaysAsItIsWithAWarning(String preset, String in) {
    Cli run = Cli.run(in, "--preset", preset);
    assertThat(run.out()).isEqualTo(in);
    assertThat(run.err()).contains("the preset " + preset + " sorts nothing here").hasLineCount(1);
    assertThat(Cli.run(in, "-c", "--preset", preset).status()).isZero();
    assertThat(Cli.run(in, "--strict", "--preset", preset).status()).isEqualTo(2);
  }

  @Test
  void mergesFilesOfItsFormat() throws IOException {
    Path a = Files.writeString(folder.resolve("a"), "<resources><string name='b'/></resources>");
    Path b = Files.writeString(folder.resolve("b"), "<resources><bool name='a'/></resources>");
    assertThat(Cli.run("", "merge", "--preset", "android", a, b))
        .isEqualTo(new Cli(0, "<resources><bool name='a'/><string name='b'/></resources>", ""));
  }

  @Test
  void refusesAMergeThatWouldRepeatASection() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "<plist><dict/></plist>");
    Cli run = Cli.run("", "merge", "--preset", "plist", file, file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("no single list to merge");
  }

  @Test
  void theNoteOfASplitListNamesThePresetAndNoOption() throws IOException {
    String plist = "<plist><dict><key/><string>b</string><key/><string>a</string></dict></plist>";
    assertThat(Cli.run(plist, "-r", "string").err())
        .contains("--preset plist")
        .doesNotContain("--gather", "--siblings");
    assertThat(rewrite(plist, "<rule record='string'/>").err()).contains("preset=\"plist\"");
    assertThat(Cli.run("<svg><g/><a/><g/></svg>", "-r", "g").err())
        .contains("has a meaning")
        .doesNotContain("--");
  }

  @Test
  void aRuleThatSetsCommentsGivesNoNoteOfSplitLists() throws IOException {
    String in = "<l><p>b</p><!-- c --><p>a</p></l>";
    assertThat(rewrite(in, "<rule record='p'/>").err()).contains("starts a new list");
    assertThat(rewrite(in, "<rule record='p' comments='split'/>").err()).isEmpty();
  }

  private Cli rewrite(String document, String rule) throws IOException {
    Files.writeString(folder.resolve("f.xml"), document);
    String text = "<xmlsort><files include='f.xml'>" + rule + "</files></xmlsort>";
    return Cli.run("", "-w", "--config", Files.writeString(folder.resolve("rules"), text));
  }
}
