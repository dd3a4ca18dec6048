package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CompareCommandTest {
  private static final String POM =
      "<project><modelVersion>4.0.0</modelVersion>\n<dependencies>%s</dependencies></project>";

  @TempDir Path folder;

  @Test
  void theTextSaysWhatChangedAndWhere() throws IOException {
    assertThat(
            compare(
                "-r p -k @id,num",
                "<l>\n<p id='1'><age>4</age></p>\n<p id='2'/>\n</l>",
                "<l v='2'>\n<p id='10'/>\n<p id='1'><age>5</age></p>\n</l>"))
        .isEqualTo(
            new Cli(
                1,
                """
            changed p '1'  at old.xml:2 -> new.xml:3
                ./age: 4 -> 5
            removed p '2'  at old.xml:3
            added   p '10'  at new.xml:2
            outside the records (only the first difference is shown)  at old.xml:4 -> new.xml:1
                ./@v: (none) -> 2

            1 added, 1 removed, 1 changed, and a difference outside the records.
            """,
                ""));
  }

  @Test
  void aLongValueIsShownWhereItDiffers() throws IOException {
    String record = "<l><p id='1'>" + "a".repeat(500) + "%s" + "z".repeat(500) + "</p></l>";

    assertThat(compare("-r p -k @id", record.formatted("OLD"), record.formatted("NEW")).out())
        .contains("...aaa", "aOLDz", "aNEWz", "zzz...")
        .hasSizeLessThan(300);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          <t k='a' v='1'/><t k='b' v='1'/> ¦ <t k='a' v='1'/><t k='b' v='2'/> ¦ ./t[@k='b']/@v,1,2
          <n>1</n><n>3</n>                 ¦ <n>1</n><n>2</n><n>3</n>         ¦ ./n[2],,2
          <a><b>1</b></a>                  ¦ <a><b>2</b></a>                  ¦ ./a/b,1,2
          Hi <b>you</b>                    ¦ Hi <i>you</i>                    ¦ .,Hi <b>you</b>,Hi <i>you</i>
          <a/><!--x-->                     ¦ <a/><!--y-->                     ¦ ./comment(),x,y
          <a/><b/>                         ¦ <b/><a/>                         ¦ .,<p id='1'><a/><b/></p>,<p id='1'><b/><a/></p>
          """)
  void aFieldIsAPathThatAKeyTakes(String old, String now, String row) throws IOException {
    String record = "<l><p id='1'>%s</p></l>";

    assertThat(compare("-r p -k @id --as csv", record.formatted(old), record.formatted(now)).out())
        .isEqualTo("change,record,key,field,old,new\nchanged,p,1," + row + "\n");
  }

  @Test
  void recordsInsideRecordsAreNamedAndTheirOrderCountsUnlessSorted() throws IOException {
    String old = POM.formatted(dependency("a", 1) + dependency("b", 1) + dependency("c", 1));
    String now = POM.formatted(dependency("b", 2) + dependency("c", 1) + dependency("a", 1));

    assertThat(compare("--as jsonl", old, now).out().lines())
        .satisfiesExactly(
            moved ->
                assertThat(moved)
                    .contains("\"g;a;", "\"position()\", \"old\": \"1\", \"new\": \"3\""),
            changed -> assertThat(changed).contains("\"record\": \"dependency\"", "\"./version\""));
    assertThat(compare("--preset pom-dependencies", old, now.replace(">2<", ">1<")).status())
        .isZero();
  }

  @Test
  void outermostRecordsThatAreOnlyIdentifiedKeepTheirOrder() throws IOException {
    Path rules =
        Files.writeString(
            folder.resolve("rules"),
            "<xmlsort><files include='*.xml'><identify record='p' by='.'/></files></xmlsort>");

    assertThat(
            compare(
                    "--as csv --config " + rules,
                    "<l><p>a</p><p>b</p><p>c</p></l>",
                    "<l><p>b</p><p>c</p><p>a</p></l>")
                .out())
        .endsWith("new\nchanged,p,a,position(),1,3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<plist><array>%s</array></plist>",
        "<plist><dict><key>k</key><array>%s</array></dict></plist>"
      })
  void theDictionariesOfAnArrayKeepTheirOrder(String plist) throws IOException {
    String one = "<dict><key>a</key><true/></dict>";
    String two = "<dict><key>a</key><false/></dict>";

    assertThat(compare("-q", plist.formatted(one + two), plist.formatted(two + one)).status())
        .isEqualTo(1);
  }

  @Test
  void aSortByThePresetIsNoChangeButANewCommentIs() throws IOException {
    String old = "<resources>\n<bool name='c'/>\n<!-- on a -->\n<bool name='a'/>\n</resources>";

    assertThat(compare("-q", old, Cli.run(old, "--preset", "android").out()).status()).isZero();
    assertThat(compare("-q", old, old.replace("on a", "on A")).out())
        .contains("./comment(): (none) -> on A");
  }

  @Test
  void equalBytesDifferUnderAnotherEntityOrNamespace() throws IOException {
    String entity = "<!DOCTYPE l [<!ENTITY e '%s'>]><l><p id='1'>&e;</p></l>";
    String namespace = "<l xmlns:n='%s'><p id='1' n:a=''/></l>";

    assertThat(
            compare("-r p -k @id --only changed", entity.formatted(1), entity.formatted(2)).out())
        .contains(".: 1 -> 2");
    assertThat(compare("-r p -k @id", namespace.formatted(1), namespace.formatted(2)).status())
        .isEqualTo(1);
  }

  @Test
  void anUnknownFormatGoesByContentWithANote() throws IOException {
    Cli same = compare("-j 1", "<l><a><x/></a><b/><b/></l>", "<l>\n<b/><a>\n<x/>\n</a><b/></l>");

    assertThat(same.status()).isZero();
    assertThat(same.err()).contains("note:", "-k").doesNotContain("warning");
    assertThat(compare("-q", "<l><b/><b/></l>", "<l><b/></l>").out())
        .startsWith("removed b '<b/>'");
  }

  @Test
  void repeatsArePairedEqualOnesFirstWithAWarning() throws IOException {
    Cli cli =
        compare(
            "-r p -k @id --as csv",
            "<l><p id='1'>a</p>\n<p id='1'>b</p></l>",
            "<l><p id='1'>b</p><p id='1'>c</p></l>");

    assertThat(cli.out()).endsWith("new\nchanged,p,1,.,a,c\n");
    assertThat(cli.err()).contains("old.xml:2: warning:", "line 1");
  }

  @Test
  void theDeltaKeepsEachRecordInItsParent() throws IOException {
    String old = "<l><a>\n <p id='1'/>\n <p id='4'/>\n</a><b>\n <p id='2'/>\n</b></l>";
    String now = "<l><a>\n <p id='3'/>\n <p id='1'/>\n</a><b>\n <p id='2'>é</p>\n</b></l>";

    assertThat(compare("-r p -k @id --as xml", old, now).out())
        .isEqualTo("<l><a>\n <p id='3'/>\n</a><b>\n <p id='2'>é</p>\n</b></l>");
    assertThat(compare("-r p -k @id --as xml --only removed", old, now).out())
        .isEqualTo("<l><a>\n <p id='4'/>\n</a><b>\n</b></l>");
  }

  @Test
  void whatIsIgnoredOrNotAskedForDoesNotCount() throws IOException {
    assertThat(
            compare(
                    "-r p -k @id --ignore @t --ignore x",
                    "<l t='1'><x>1</x><p id='1' t='1'>\n<x/>\n</p></l>",
                    "<l><p id='1'>\n<x>2</x></p></l>")
                .status())
        .isZero();
    assertThat(compare("-r p -k @id --only removed,changed", "<l/>", "<l><p id='1'/></l>").status())
        .isZero();
  }

  @ParameterizedTest
  @CsvSource({"@id, <l><p id='1'></l>, new.xml:1:", "@di, <l><p id='1'/></l>, did you mean '@id'"})
  void anErrorGivesNoTotals(String key, String now, String message) throws IOException {
    Cli cli = compare("-r p -k " + key, "<l><p id='2'/></l>", now);

    assertThat(cli.status()).isEqualTo(Command.ERROR);
    assertThat(cli.out()).isEmpty();
    assertThat(cli.err()).contains(message);
  }

  @Test
  void repeatsAreFoundAcrossListsAndInRecordsThatStay() {
    assertThat(
            Cli.run(
                    POM.formatted(dependency("a", 1) + "\n" + dependency("a", 2)),
                    "-c",
                    "--preset",
                    "pom",
                    "--warn-repeats")
                .err())
        .contains(":3:1: warning: dependency 'g' 'a'", "repeats the one at line 2, column 15");
    assertThat(
            Cli.run(
                "<plist><array><dict><key>a</key><true/></dict><dict><key>a</key><true/></dict></array></plist>",
                "-c",
                "--preset",
                "plist",
                "--warn-repeats"))
        .isEqualTo(new Cli(0, "", ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"first", "last"})
  void aCopiedPresetDropsWhatThePresetDrops(String keep) throws IOException {
    String resources =
        "<resources><string name='a'/><color name='a'/><string name='a' product='tv'/>%s</resources>";
    String preset =
        new String(
            getClass().getResourceAsStream("/io/github/xmlsort/presets/android.xml").readAllBytes(),
            UTF_8);
    Path rules =
        Files.writeString(
            folder.resolve("rules"), preset.replaceFirst("include=\"[^\"]*", "include=\"*.xml"));
    Path file =
        Files.writeString(
            folder.resolve("in.xml"), resources.formatted("<string name='a' product='tv'/>"));

    Cli.run("", "-w", "-u", "--keep", keep, "--config", rules);

    assertThat(file).hasContent(resources.formatted(""));
  }

  private static String dependency(String artifact, int version) {
    return "<dependency><groupId>g</groupId><artifactId>%s</artifactId><version>%d</version></dependency>"
        .formatted(artifact, version);
  }

  private Cli compare(String options, String old, String now) throws IOException {
    List<Object> words = new ArrayList<>(List.of(("compare " + options).split(" ", -1)));
    words.add(Files.writeString(folder.resolve("old.xml"), old));
    words.add(Files.writeString(folder.resolve("new.xml"), now));
    Cli cli = Cli.run("", words.toArray());
    return new Cli(
        cli.status(), cli.out().replace(folder + "/", ""), cli.err().replace(folder + "/", ""));
  }
}
