package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RankCommandTest {
  @Test
  void recordsWithoutANumberGoLastAndGetNothing() {
    String in = "<l><p>x</p> <p>-1</p>\n<p/><p >2</p></l>";
    Cli run = rank(in, "");
    assertThat(run.out())
        .isEqualTo("<l><p percentile=\"1\" >2</p> <p percentile=\"0.5\">-1</p>\n<p>x</p><p/></l>");
    assertThat(run.err()).contains("warning", "'x'");
    assertThat(rank(in, "--include-non-numeric --mode rank").out())
        .isEqualTo(
            "<l><p rank=\"1\" >2</p> <p rank=\"2\">x</p>\n<p rank=\"2\"/><p rank=\"4\">-1</p></l>");
  }

  @Test
  void ascPutsTheLowestFirst() {
    String in = "<l><p>x</p><p>3</p><p>1</p></l>";
    for (String value : new String[] {".,asc", ".,n,a", ".,numascending"}) {
      assertThat(rank(in, "--mode rank --value " + value).out())
          .isEqualTo("<l><p rank=\"1\">1</p><p rank=\"2\">3</p><p>x</p></l>");
    }
    assertThat(rank(in, "--value .,asc --mode weighted --name w").out())
        .isEqualTo("<l><p w=\"1\">1</p><p w=\"0.75\">3</p><p>x</p></l>");
    assertThat(rank(in, "--value .,asc --include-non-numeric").out())
        .startsWith("<l><p percentile=\"1\">x</p>");
    assertThat(rank(in, "--value .,desc --mode weighted")).isEqualTo(rank(in, "--mode weighted"));
  }

  @Test
  void aValueOrWeightWithSeveralMatchesGetsOneNote() {
    String in = "<l><p><v>1</v><v>2</v></p></l>";
    assertThat(rank(in, "--weight v").err()).contains("note: 'v' has several matches");
    assertThat(rank(in, "--value v --mode weighted").err())
        .contains("note")
        .doesNotContain("times");
  }

  @Test
  void comparesExactly() {
    String in = "<l><p>1.0</p><p>1.00000000000000000001</p><p>1</p><p>INF</p></l>";
    assertThat(rank(in, "--mode rank --name r").out())
        .isEqualTo(
            "<l><p r=\"1\">INF</p><p r=\"2\">1.00000000000000000001</p>"
                + "<p r=\"3\">1.0</p><p r=\"3\">1</p></l>");
  }

  @Test
  void eachListIsRankedByItselfAndCommentsMoveAlong() {
    String in = "<l><g><p>1</p><!--c--><p>3</p></g><g><p>3</p></g></l>";
    assertThat(rank(in, "--mode weighted --name w --comments attach --format %.2f").out())
        .isEqualTo(
            "<l><g><!--c--><p w=\"1.00\">3</p><p w=\"0.25\">1</p></g><g><p w=\"1.00\">3</p></g></l>");
  }

  @Test
  void aMissingWeightIsNoneAndNoWeightAtAllGivesNoShare() {
    assertThat(rank("<l><p w='2e-3'>2</p><p>1</p></l>", "--weight @w").out())
        .isEqualTo("<l><p w='2e-3' weighted=\"1\">2</p><p weighted=\"0\">1</p></l>");
    assertThat(rank("<l><p>0</p></l>", "--mode weighted").out()).contains("weighted=\"-\"");
    assertThat(rank("<l/>", "--mode rank --weight @w").err()).contains("--mode weighted");
  }

  @Test
  void rewritesASortedFileButNeverAnAttribute(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.xml"), "<l><p>1</p></l>");
    assertThat(Cli.run("", "rank", "-r", "p", "--value", ".", "-o", file, file).status()).isZero();
    assertThat(Cli.run("", "rank", "-r", "p", "--value", ".", "-w", file).err())
        .contains("a.xml:1:4", "'percentile'", "--name");
    assertThat(file).hasContent("<l><p percentile=\"1\">1</p></l>");
  }

  @Test
  void longRunsOfTiesKeepTheirOrderWhenTheySpill() {
    long seed = 3;
    int[] values = new Random(seed).ints(2000, -2, 3).toArray();
    var in = new StringBuilder("<l>");
    var expected = new StringBuilder("<l>");
    var order =
        IntStream.range(0, values.length).boxed().sorted(Comparator.comparing(i -> -values[i]));
    for (int i = 0; i < values.length; i++) {
      in.append("<p i='%d'>%d</p>".formatted(i, values[i]));
    }
    for (int i : order.toList()) {
      long above = IntStream.of(values).filter(value -> value > values[i]).count();
      expected.append("<p i='%d' rank=\"%d\">%d</p>".formatted(i, above + 1, values[i]));
    }
    assertThat(rank(in + "</l>", "--mode rank -m 4K").out())
        .as("seed %d", seed)
        .isEqualTo(expected + "</l>");
  }

  private static Cli rank(String in, String options) {
    return Cli.run(in, (Object[]) ("rank -r p --value . " + options).split(" "));
  }
}
