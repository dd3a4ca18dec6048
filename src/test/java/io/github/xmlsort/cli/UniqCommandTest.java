package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UniqCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          <p a='1' b='2'/>             | <p  b="2" a='&#49;'></p>       | true
          <p>a&lt;</p>                 | <p>a<![CDATA[<]]></p>          | true
          <p>&#233;</p>                | <p>e&#x301;</p>                | true
          <x:p xmlns:x='u' x:a=''/>    | <p xmlns='u' xmlns:y='u' y:a=''/> | true
          <p/>                         | <p/>                           | true
          <p xmlns='u'/>               | <p xmlns='v'/>                 | false
          <p a=''/>                    | <p/>                           | false
          <p a='b' c=''/>              | <p a='' bc=''/>                | false
          <p><a/><b/></p>              | <p><a><b/></a></p>             | false
          <p><a>x</a></p>              | <p><a/>x</p>                   | false
          <p><a b='1'/></p>            | <p><a b='2'/></p>              | false
          <p> a</p>                    | <p>a</p>                       | false
          <p><!--a--></p>              | <p><!--b--></p>                | false
          <p><?a?></p>                 | <p><?b?></p>                   | false
          """)
  void comparesWhatWholeRecordsSay(String first, String second, boolean same) {
    String in = "<l>" + first + second + "</l>";
    assertThat(uniq(in, "")).isEqualTo(new Cli(0, same ? "<l>" + first + "</l>" : in, ""));
  }

  @ParameterizedTest
  @ValueSource(strings = {"<!--a~b-->", "<?pi~a~b?>"})
  void lineEndsMakeNoDifferenceWhicheverLaneReadsThem(String markup) {
    // Woodstox takes over at the first entity, and reads all of XML 1.1.
    assertAllAreCopies("<!DOCTYPE l [<!ENTITY e 'x'>]>", markup + "&e;", "\r\n", "\r", "\n");
    assertAllAreCopies("", markup, "\r\n", "\r", "\n");
    assertAllAreCopies("<?xml version='1.1'?>", markup, "\r\n", "\r\u0085", "\u0085", "\u2028");
  }

  private static void assertAllAreCopies(String head, String content, String... lineEnds) {
    var copies = new StringBuilder();
    for (String lineEnd : lineEnds) {
      copies.append(("<p>" + content.replace("~", lineEnd) + "</p>").repeat(2));
    }
    assertThat(uniq(head + "<l>" + copies + "</l>", "").out())
        .isEqualTo(head + "<l><p>" + content.replace("~", lineEnds[0]) + "</p></l>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<!--~-->", "<?pi ~?>"})
  void commentsAndInstructionsFromEntitiesCount(String markup) {
    String a = markup.replace("~", "a");
    String b = markup.replace("~", "b");
    String start = "<!DOCTYPE l [<!ENTITY a '" + a + "'><!ENTITY b '" + b + "'>]><l>";
    String distinct = start + "<p/><p>&a;</p><p>&b;</p>";
    assertThat(uniq(distinct + "<p>" + b + "</p></l>", "").out()).isEqualTo(distinct + "</l>");
  }

  @Test
  void caseAndSpaceOptionsApplyToTheTextOfWholeRecords() {
    assertThat(uniq("<l><p a='X'> <b>y  Z</b></p><p a='x'><b>y z</b></p></l>", "-i -s").out())
        .isEqualTo("<l><p a='X'> <b>y  Z</b></p></l>");
    String names = "<l><p><b/></p><p><B/></p></l>";
    assertThat(uniq(names, "-i").out()).isEqualTo(names);
  }

  @Test
  void aRecordMaySpanManyBlocks() {
    String start = "<p>" + "<a>x</a>".repeat(40_000);
    assertThat(uniq("<l>" + start + "1</p>" + start + "1</p>" + start + "2</p></l>", "").out())
        .isEqualTo("<l>" + start + "1</p>" + start + "2</p></l>");
  }

  @ParameterizedTest
  @CsvSource({"first, 1", "last, 3"})
  void theBlankLinesBetweenGroupsSurvive(String keep, int kept) {
    String in = "<l>\n<p k='a'/>\n\n<p k='b'>1</p>\n<p k='b'>2</p>\n<p k='b'>3</p>\n\n<p/>\n</l>";
    assertThat(uniq(in, "-k @k --keep " + keep).out())
        .isEqualTo("<l>\n<p k='a'/>\n\n<p k='b'>" + kept + "</p>\n\n<p/>\n</l>");
  }

  @Test
  void bothEndsOfARunGetItsCountAndEmptyRecordsDoNotPartIt() {
    String in = "<l><p k='a'>1</p><p/><p k='a'>2</p> <p k='a' >3</p><p/><p k='b'/></l>";
    assertThat(uniq(in, "-k @k --keep both --count --drop-empty").out())
        .isEqualTo(
            "<l><p k='a' count=\"3\">1</p> <p k='a' count=\"3\" >3</p><p k='b' count=\"1\"/></l>");
  }

  @Test
  void withoutKeysOnlyARecordThatHoldsNothingIsEmpty() {
    assertThat(uniq("<l><p/><p a='1'/><p><b/></p><p></p></l>", "--drop-empty").out())
        .isEqualTo("<l><p a='1'/><p><b/></p></l>");
  }

  @ParameterizedTest
  @CsvSource({"'.,num', n/a", "'.,date', soon", "'.,order(a|b)', c", "., ''"})
  void doubtfulKeysDropNothing(String key, String value) {
    String in = "<l><p>" + value + "</p><p>" + value + "</p></l>";
    assertThat(uniq(in, "-k " + key).out()).isEqualTo(in);
  }

  @Test
  void aDoubtfulKeyPartsARun() {
    String in = "<l><p>0</p><p>n/a</p><p>0</p></l>";
    assertThat(uniq(in, "-k .,num").out()).isEqualTo(in);
  }

  @Test
  void aMistypedKeyLeavesTheFile() throws IOException {
    Path file = Files.writeString(folder.resolve("a.xml"), "<l><p id='1'/></l>");
    Cli run = Cli.run("", "uniq", "-r", "p", "-k", "@idd", "--drop-empty", "-w", file);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("mistyped", "'@id'");
    assertThat(file).hasContent("<l><p id='1'/></l>");
  }

  @Test
  void incrementalCountsStayInTheirPlaceAndOutOfTheComparison() {
    String in = "<l><p count = '&#54;' a='1'/><p a='1'/><p count='07'/></l>";
    assertThat(uniq(in, "--incremental").out())
        .isEqualTo("<l><p count = '7' a='1'/><p count='07'/></l>");
    assertThat(uniq("<l><p count='many'/></l>", "--incremental").err()).contains("not a count");
    String most = "<p count='" + Long.MAX_VALUE + "'/>";
    assertThat(uniq("<l>" + most + most + "</l>", "--incremental").err()).contains("add up");
  }

  @Test
  void anAttributeIsNotOverwrittenEvenIfItComesFromTheDtd() {
    String in = "<!DOCTYPE l [<!ATTLIST p count CDATA '5'>]><l><p/><p/></l>";
    assertThat(uniq(in, "--count").err()).contains("never overwritten", "--name");
    assertThat(uniq(in, "--incremental").out()).endsWith("<l><p count=\"10\"/></l>");
  }

  @Test
  void aPrefixMustBeKnownAndNameNoAttributeTwice() {
    assertThat(uniq("<x:l xmlns:x='u'><x:p n=''/></x:l>", "--name x:n").out())
        .contains("<x:p n='' x:n=\"1\"/>");
    assertThat(uniq("<l><p/></l>", "--name x:n").err()).contains("prefix");
    assertThat(
            uniq("<l xmlns:y='u'><p xmlns:x='u' y:n='1'/></l>", "--incremental --name x:n").err())
        .contains("never overwritten");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1a", "a b", "a=\"1\"", ":a", "a:", "a:b:c", "xmlns", "xmlns:a"})
  void refusesANameThatXmlForbids(String name) {
    assertThat(Cli.run("<l/>", "uniq", "-r", "p", "--name", name).err()).contains("--name takes");
  }

  @Test
  void aNameMustFitTheEncoding() throws IOException {
    String head = "<?xml version='1.0' encoding='ISO-8859-1'?>";
    Path file = Files.writeString(folder.resolve("a.xml"), head + "<l><p/></l>");
    assertThat(Cli.run("", "uniq", "-r", "p", "--name", "数", "-w", file).err())
        .contains("cannot be written in ISO-8859-1");
    assertThat(Cli.run("", "uniq", "-r", "p", "--name", "é", "-w", file).status()).isZero();
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(head + "<l><p é=\"1\"/></l>");
  }

  @Test
  void innerListsAreThinnedFirstAndNeverSorted() {
    String in = "<l><p><q>b</q><q>b</q><q>a</q></p><p><q>b</q><q>a</q></p></l>";
    assertThat(uniq(in, "-r q").out()).isEqualTo("<l><p><q>b</q><q>a</q></p></l>");
    assertThat(uniq(in, "-r q --count").err()).contains("inside other records");
  }

  @Test
  void listOptionsSayWhichRecordsAreNeighbours() {
    String in = "<l><!--a--><p/><!--b--><p/><x/><p/></l>";
    assertThat(uniq(in, "").out()).isEqualTo(in);
    assertThat(uniq(in, "--comments attach --gather --count").out())
        .isEqualTo("<l><!--a--><p count=\"3\"/><x/></l>");
  }

  @Test
  void rewritesOnlyTheFilesThatChange() throws IOException {
    Path repeats = Files.writeString(folder.resolve("a.xml"), "<l><p/><p/></l>");
    Path distinct = Files.writeString(folder.resolve("b.xml"), "<l><p/></l>");
    Files.setLastModifiedTime(distinct, FileTime.fromMillis(0));
    assertThat(Cli.run("", "uniq", "-r", "p", "-w", repeats, distinct).status()).isZero();
    assertThat(repeats).hasContent("<l><p/></l>");
    assertThat(Files.getLastModifiedTime(distinct).toMillis()).isZero();
  }

  private static Cli uniq(String in, String options) {
    return Cli.run(in, (Object[]) ("uniq -r p " + options).split(" "));
  }
}
