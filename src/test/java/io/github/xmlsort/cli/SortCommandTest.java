package io.github.xmlsort.cli;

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

class SortCommandTest {
  private static final String UNSORTED = "<l><p id='2'>10</p><p id='1'>9</p></l>";
  private static final String SORTED = "<l><p id='1'>9</p><p id='2'>10</p></l>";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "-r p -k @id",
        "sort -r=p -k=.,n -",
        "-k @id --record p",
        "- --keys=@id -rp -is -j1 -m1.5m",
        "-r p -k name() -k @id -o -",
        "-r l/q|p -k .,num -m 64MB -m 1 --",
        "-q -r l -k . -r p -k @id"
      })
  void optionsComeInManySpellings(String words) {
    assertThat(Cli.run(UNSORTED, (Object[]) words.split(" ", -1)))
        .isEqualTo(new Cli(0, SORTED, ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          -k .                       ¦ -r
          -r                         ¦ --record
          -r p --gatter              ¦ did you mean --gather?
          -r p -k age,nmu            ¦ num
          -r p -u                    ¦ -k
          -k . -r p -r q             ¦ after the -r
          -r p -m lots               ¦ 'lots'
          -r p -m 0                  ¦ '0'
          -r p -m 99999999999G       ¦ 64M
          -r p -j 0                  ¦ from 1 up
          -r p --comments keep       ¦ split, attach
          -r p --encoding klingon    ¦ 'klingon'
          -r p -t nowhere            ¦ nowhere: no such folder
          -r p nowhere.xml           ¦ nowhere.xml: cannot read
          -r p a.xml b.xml           ¦ merge
          -r p -w                    ¦ FILE
          -r p -c -w a.xml           ¦ cannot be combined
          """)
  void aWrongCallIsRefusedWithItsCure(String words, String cure) {
    Cli call = Cli.run(UNSORTED, (Object[]) words.split(" ", -1));
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.out()).isEmpty();
    assertThat(call.err()).startsWith("xmlsort: ").contains(cure);
  }

  @Test
  void warningsCanBeSilencedOrMadeErrors() {
    String document = "<l>\n<p>2&#10;kg</p><p>x</p></l>";
    Cli plain = Cli.run(document, "-r", "p", "-k", ".,num");
    assertThat(plain.status()).isZero();
    assertThat(plain.err())
        .startsWith("xmlsort: (standard input):2:1: warning: ")
        .contains("2\\nkg", "2 times")
        .hasLineCount(1);
    assertThat(Cli.run(document, "-q", "-r", "p", "-k", ".,num"))
        .isEqualTo(new Cli(0, plain.out(), ""));
    assertThat(Cli.run(document, "-q", "--strict", "-r", "p", "-k", ".,num").status()).isEqualTo(2);
  }

  @Test
  void manyFilesAreReportedInOrderAndABadOneStopsNoOther() throws IOException {
    List<Object> words = new ArrayList<>(List.of("-c", "-j", "4", "-r", "p", "-k", "@id"));
    List<String> expected = new ArrayList<>();
    for (int i = 0; i < 60; i++) {
      Path file =
          Files.writeString(
              folder.resolve(i + ".xml"), i == 30 ? "<l>" : " ".repeat(i % 7 * 50_000) + UNSORTED);
      words.add(file);
      expected.add("xmlsort: " + file);
    }
    Cli check = Cli.run("", words.toArray());
    assertThat(check.status()).isEqualTo(2);
    assertThat(check.err().lines().map(line -> line.replaceFirst(":1:.*", "")))
        .containsExactlyElementsOf(expected);

    words.set(0, "-w");
    words.add(folder.resolve("59.xml"));
    assertThat(Cli.run("", words.toArray()).err()).contains("30.xml:1:4: ").hasLineCount(1);
    assertThat(folder.resolve("59.xml")).content().endsWith(SORTED);
    assertThat(folder.resolve("30.xml")).hasContent("<l>");
  }

  @Test
  void aPathIsUnmatchedOnlyIfNoFileMatchesIt() throws IOException {
    Path some = Files.writeString(folder.resolve("some.xml"), "<l><person name='a'/></l>");
    Path none = Files.writeString(folder.resolve("none.xml"), "<l/>");
    assertThat(Cli.run("", "-c", "--strict", "-r", "person", "-k", "@name", none, some))
        .isEqualTo(new Cli(0, "", ""));
    assertThat(Cli.run("", "-c", "-r", "persn", none, some).err())
        .contains("did you mean 'person'?")
        .hasLineCount(1);
    assertThat(Cli.run("", "-c", "-r", "person", "-k", "name", some).err())
        .contains("did you mean '@name'?");
  }

  @Test
  void checkExitsWithOneAndNamesBothKeys() {
    assertThat(Cli.run(UNSORTED, "-cq", "-r", "p", "-k", "@id"))
        .isEqualTo(
            new Cli(1, "", "xmlsort: (standard input):1:20: not sorted: '1' belongs before '2'\n"));
  }

  @Test
  void progressIsShownOnRequestAndTheLastOptionWins() {
    assertThat(Cli.run(SORTED, "--progress", "-r", "p").err()).contains("reading");
    assertThat(Cli.run(SORTED, "--progress", "--no-progress", "-r", "p").err()).isEmpty();
  }
}
