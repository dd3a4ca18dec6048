package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Quoting;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Whatever drops or parts records loses nothing in silence. */
class SafeDroppingTest {
  private static final String BOOKS =
      "<l><b><id>A</id><id>1</id></b><b><id>%s</id><id>2</id></b></l>";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          salesforce ¦ <Package xmlns="http://soap.sforce.com/2006/04/metadata">%s</Package> ¦ <types><members>%s</members><name>N</name></types>
          salesforce ¦ <Package xmlns="http://soap.sforce.com/2006/04/metadata">%s</Package> ¦ <types><!--xmlsort:off--><members>%s</members><name>N</name></types>
          plist      ¦ <plist><dict>%s</dict></plist>                    ¦ <key>k</key><dict><key>%s</key><true/></dict>
          salesforce ¦ <Profile xmlns="http://soap.sforce.com/2006/04/metadata">%s</Profile> ¦ <loginFlows><unknown>%s</unknown></loginFlows>
          pom        ¦ <project><modelVersion/>%s</project>              ¦ <properties><%s/></properties>
          pom        ¦ <project><modelVersion/>%s</project>              ¦ <modules><module>%s</module></modules>
          """)
  void aBlockIsARepeatOnlyIfItsContentIsEqual(String preset, String root, String block) {
    String a = block.formatted("a");
    String b = block.formatted("b");
    String all = root.formatted(b + a + b);

    assertThat(Cli.run(all, "--preset", preset, "-u"))
        .isEqualTo(new Cli(0, root.formatted(b + a), ""));
    assertThat(Cli.run(all, "--preset", preset, "-u", "--keep", "last"))
        .isEqualTo(new Cli(0, root.formatted(a + b), ""));
    assertThat(Cli.run(all, "--preset", preset, "-u", "-c").err()).contains("repeats");
    assertThat(Cli.run(root.formatted(b + a), "--preset", preset, "-u", "-c").status()).isZero();
  }

  @Test
  void aPresetIsNotRefusedForAKeyThatTheFileLacks() {
    String one = "<dependency><groupId>g</groupId><artifactId>a</artifactId></dependency>";
    String pom = "<project><modelVersion/><dependencies>%s</dependencies></project>";

    assertThat(Cli.run(pom.formatted(one + one), "--preset", "pom-dependencies", "-u"))
        .isEqualTo(new Cli(0, pom.formatted(one), ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"sort -u", "sort -u --keep last", "sort -u --recursive", "uniq"})
  void droppingByTheFirstOfSeveralMatchesIsWarnedOf(String command) {
    Object[] call = (command + " -r b -k id").split(" ", -1);
    Object[] strict = (command + " -r b -k id --strict").split(" ", -1);

    assertThat(Cli.run(BOOKS.formatted("A"), call).err())
        .contains(":1:4: warning: 'id' has several matches");
    assertThat(Cli.run(BOOKS.formatted("A"), strict).status()).isEqualTo(Command.ERROR);
    assertThat(Cli.run(BOOKS.formatted("B"), strict))
        .isEqualTo(new Cli(0, BOOKS.formatted("B"), ""));
  }

  @Test
  void aChosenOrDeeperMatchIsNoRival() {
    assertThat(Cli.run(BOOKS.formatted("A"), "-u", "-r", "b", "-k", "id[1]").err()).isEmpty();
    assertThat(Cli.run(BOOKS.formatted("A"), "-u", "-r", "b", "-k", "id[1];id[2]"))
        .isEqualTo(new Cli(0, BOOKS.formatted("A"), ""));
    String record = "<b><x><id>1</id><id>2</id></x><id>A</id></b>";
    assertThat(Cli.run("<l>" + record + record + "</l>", "-u", "-r", "b", "-k", "id"))
        .isEqualTo(new Cli(0, "<l>" + record + "</l>", ""));
  }

  @Test
  void termsThatShareADefinitionGetANote() {
    String shared = "<dl><dt>c</dt><dt>t</dt><dd/><dt>a</dt><dd/></dl>";

    assertThat(Cli.run(shared, "-r", "dt", "--siblings", "attach").err())
        .contains(":1:5: note: another record follows this one directly");
    assertThat(
            Cli.run("<dl><dt>b</dt><dd/><dt>a</dt></dl>", "-r", "dt", "--siblings", "attach").err())
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"<Version>@(V)</Version>", "<Version Condition=\"'@(V)'==''\"/>"})
  void aReferenceWhoseChildReadsItemsStays(String child) {
    String group =
        "<Project><ItemGroup>%s<PackageReference Include='c'>"
            + child
            + "</PackageReference>%s</ItemGroup></Project>";

    PresetAssertions.assertSorts(
        "nuget",
        group.formatted(references("e", "d"), references("b", "a")),
        group.formatted(references("d", "e"), references("a", "b")));
  }

  @Test
  void aTestOfContentBelongsOnEveryLastStep() {
    assertThat(Cli.run("<l/>", "-r", "a[not(contains(.,'x'))]|b").err())
        .contains("only on the last step");
  }

  @ParameterizedTest
  @ValueSource(strings = {" ignorable='w'>", " ignorable='v w x'>", "><use>w</use>"})
  void mergeKeepsANamespaceThatOnlyAValueNames(String use) throws IOException {
    assertThat(
            new MergeCall(folder)
                .merged(
                    "--sort", "<l><p/></l>", "<l xmlns:w='u' xmlns:p='no'><p" + use + "</p></l>"))
        .contains("xmlns:w=\"u\"")
        .doesNotContain("xmlns:p");
  }

  @Test
  void mergeRefusesOnlyAKeyThatAllFilesLack() throws IOException {
    MergeCall merge = new MergeCall(folder);
    String[] shards = {"<l><p id='1' size='S'/></l>", "<l><p id='2'/></l>"};

    assertThat(merge.merged("-u -k @id;@size", shards[0], shards[1]))
        .isEqualTo("<l><p id='1' size='S'/><p id='2'/></l>");
    assertThat(merge.refusal("-u -k @id;@sise", shards[0], shards[1])).contains("mistyped");
  }

  @Test
  void noHintChangesWhichRepeatStays() throws IOException {
    assertThat(
            new MergeCall(folder)
                .warning("-u -k . --keep last", "<l><p>1</p></l>", "<l><p>1</p><x/></l>"))
        .contains("to keep it, copy it into a.xml");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          <l><a><p/></a><b><p/></b></l>                       ¦ /l/a/p
          <l><g x='' id='1'><p/></g><g x='' id='2'><p/></g></l> ¦ /l/g[@id='1']/p
          """)
  void aSecondListGetsThePathOfTheFirst(String document, String path) throws IOException {
    assertThat(new MergeCall(folder).refusal("", document))
        .endsWith("-r " + Quoting.forShell(path) + "\n");
    assertThat(Cli.run("", "merge", "-r", path, folder.resolve("a.xml")))
        .isEqualTo(new Cli(0, document, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          num     ¦ 15.00 USD  ¦ 9 USD
          num(en) ¦ $1,500.00  ¦ $900
          num(de) ¦ 15,00 €    ¦ 9,50 €
          date    ¦ 1999-03-00 ¦ 1999-00-00
          """)
  void aValueWithMoreThanItsTypeGetsAMatchThatWorks(String type, String high, String low) {
    String list = "<l><p>%s</p><p>%s</p></l>";
    String warning = Cli.run(list.formatted(high, low), "-r", "p", "-k", ".," + type).err();
    String match = warning.substring(warning.indexOf("match("), warning.lastIndexOf("')") + 2);

    assertThat(Cli.run(list.formatted(high, low), "-r", "p", "-k", ".," + match + "," + type))
        .isEqualTo(new Cli(0, list.formatted(low, high), ""));
  }

  private static String references(String... ids) {
    return Stream.of(ids)
        .map(id -> "<PackageReference Include='" + id + "'/>")
        .collect(Collectors.joining());
  }
}
