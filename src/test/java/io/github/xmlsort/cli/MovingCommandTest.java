package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.Exact.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MovingCommandTest {
  @Test
  void usesWhatThereIsSkipsOtherValuesAndStartsAnewInEachList() {
    assertThat(moving("<l><p>1</p><p>x</p><p>3</p><g><p>5</p></g></l>").out())
        .isEqualTo(
            "<l><p moving_mean=\"1\" moving_stddev=\"-\">1</p><p>x</p>"
                + "<p moving_mean=\"2\" moving_stddev=\"1.4142\">3</p>"
                + "<g><p moving_mean=\"5\" moving_stddev=\"-\">5</p></g></l>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"1.0", "1.1"})
  void theEmptyTextIsReadBackAsItWasGiven(String version) {
    String in = "<?xml version='" + version + "' encoding='US-ASCII'?><l><p>1</p></l>";
    String out = moving(in, "--empty", "\"'<&\t\n\u0085\u2028é😀").out();
    assertThat(Cli.run(out, "keys", "-r", "p", "-k", "@moving_stddev").out())
        .endsWith("\n1\t\"'<&\\t\\n\\x85\u2028é😀\n");
  }

  @Test
  void theMedianKeepsEveryDigitUnlessAFormatIsGiven() {
    String in = "<l><p>1234567</p><p>1234570</p></l>";
    assertThat(moving(in, "--median").out()).contains("median=\"1234567\"", "median=\"1234568.5\"");
    assertThat(moving(in, "--median", "--format=%.2f").out()).contains("median=\"1234568.50\"");
  }

  @Test
  void aValueWithSeveralMatchesGetsANote() {
    assertThat(moving("<l><p><v>1</v><v>2</v></p></l>", "--value", "v").err())
        .contains("note: 'v' has several matches");
  }

  @Test
  void refusesWhatWouldDamageTheDocument() {
    assertThat(moving("<l/>", "--empty", "\u0001").err()).contains("XML cannot hold");
    assertThat(moving("<l><p moving_median=''>1</p></l>", "--median").err())
        .contains("'moving_median'", "never overwritten");
    assertThat(Cli.run("<l/>", "moving", "-r", "p").err()).contains("--value");
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 10, 1000})
  void agreesWithExactArithmeticAfterHugeValuesHaveLeft(int window) {
    long seed = 5;
    var random = new Random(seed);
    List<BigDecimal> values = new ArrayList<>();
    var in = new StringBuilder("<l>");
    for (int i = 0; i < 200; i++) {
      long small = 10_000_000_000_000L + random.nextInt(8);
      values.add(i % 50 == 7 ? new BigDecimal("1e30") : BigDecimal.valueOf(small, 1));
      in.append("<p>").append(values.get(i)).append("</p>");
    }
    String out = moving(in + "</l>", "--median", "--format=%.17g", "--window=" + window).out();
    String keys = "@moving_mean;@moving_stddev;@moving_median";
    List<String> rows = Cli.run(out, "keys", "-r", "p", "-k", keys).out().lines().toList();
    for (int end = 2; end <= values.size(); end++) {
      var exact = new Exact(values.subList(Math.max(0, end - window), end));
      String[] cells = rows.get(end).split("\t", -1);
      String what = "seed " + seed + ", record " + end;
      assertClose(cells[1], exact.mean(), what);
      assertClose(cells[2], exact.deviation(), what);
      assertClose(cells[3], exact.quantile(0.5), what);
    }
  }

  private static Cli moving(String in, String... options) {
    List<String> words = new ArrayList<>(List.of("moving", "-r", "p", "--value", "."));
    words.addAll(List.of(options));
    return Cli.run(in, words.toArray());
  }
}
