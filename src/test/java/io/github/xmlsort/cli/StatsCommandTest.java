package io.github.xmlsort.cli;

import static io.github.xmlsort.cli.Exact.assertClose;
import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class StatsCommandTest {
  @Test
  void noValueAndOneValueLeaveFiguresUndefined() {
    assertThat(stats("<l/>", "--median").out())
        .endsWith("\tn\tmedian\n-\t-\t-\t-\t-\t-\t0.95\t0\t0\t-\t-\t0\t-\n");
    assertThat(stats(list("3"), "--median").out())
        .endsWith("\n3\t-\t-\t-\t-\t-\t0.95\t3\t9\t3\t3\t1\t3\n");
    assertThat(row(stats(list("3"), "--population"))).containsEntry("stddev", "0");
    assertThat(stats("<l/>", "--by", "@g").out().lines()).hasSize(1);
    assertThat(stats(list("3"), "--as", "csv").out()).endsWith("\n3,,,,,,0.95,3,9,3,3,1\n");
  }

  @Test
  void theIntervalUsesStudentsT() {
    // With one degree of freedom t is tan(pi * confidence / 2), and stddev / sqrt(n) is 1 here.
    assertThat(row(stats(list("1", "3"), "--format", "%.9f")))
        .containsEntry("conf_range", "12.706204736")
        .containsEntry("conf_low", "-10.706204736")
        .containsEntry("pct_rsd", "70.710678119");
    assertThat(row(stats(list("1", "3"), "--confidence", ".5")))
        .containsEntry("conf_range", "1")
        .containsEntry("conf_pct", "0.5");
    assertThat(row(stats(list("1", "3"), "--population"))).containsEntry("stddev", "1");
  }

  @Test
  void decimalsAreExactAtAnyMagnitude() {
    assertThat(row(stats(list("0.1", "0.2", "-0.3"))))
        .containsEntry("sum", "0")
        .containsEntry("pct_rsd", "-");
    assertThat(row(stats(list("1700000000000000000.1", "1700000000000000000.3"))))
        .containsEntry("stddev", "0.14142");
    assertThat(row(stats(list("1e-200", "3e-200")))).containsEntry("stddev", "1.4142e-200");
    assertThat(row(stats(list("1." + "3".repeat(100_000), "0e999999999999", "1e-99999999999"))))
        .containsEntry("sum", "1.3333333333333333")
        .containsEntry("n", "3");
  }

  @ParameterizedTest
  @ValueSource(strings = {"tsv", "csv", "json"})
  void valuesOfTheDataKeepEveryDigit(String form) {
    String in = list("9007199254740995", "9007199254740993.0", "9007199254740992.5");
    for (String by : List.of("--median", "--by=name()")) {
      String out = stats(in, by, "--quantiles", "4", "--as", form).out();
      assertThat(out.split("[\\s,}]+"))
          .containsSubsequence(
              "27021597764222980.5",
              "9007199254740992.5",
              "9007199254740995",
              "9007199254740992.75",
              "9007199254740993",
              "9007199254740994");
    }
  }

  @Test
  void onlyEndlessDigitsAreCutAndOnlyManyZerosBecomeAnExponent() {
    assertThat(row(stats(list("1", "2"), "--quantiles", "3")))
        .containsEntry("q1", "1.3333333333333333");
    assertThat(row(stats(list("1e-9", "2.50e6"))))
        .containsEntry("min", "0.000000001")
        .containsEntry("max", "2500000");
    assertThat(row(stats(list("-1.5e300", "1e-300", "-1e-300"), "--median")))
        .containsEntry("min", "-1.5e+300")
        .containsEntry("median", "-1e-300");
  }

  @Test
  void aFormatRoundsTheResultsButNotTheConfidenceLevel() {
    assertThat(row(stats(list("1.26"), "--format", "%.1f", "--median")))
        .containsEntry("conf_pct", "0.95")
        .containsEntry("min", "1.3")
        .containsEntry("median", "1.3");
    assertThat(row(stats(list("1"), "--confidence", "0.9999999")))
        .containsEntry("conf_pct", "0.9999999");
  }

  @Test
  void aPathWithSeveralMatchesGetsANote() {
    String in = "<l><p n='1'><v>1</v><w>5</w></p>\n<p n='2'><v n='3'>2</v><v>7</v><w>6</w></p></l>";
    Cli several = stats(in, "--value", "v", "--strict");
    assertThat(row(several)).containsEntry("sum", "3");
    assertThat(several.err()).contains(":2:1: note: 'v' has several matches").hasLineCount(1);
    assertThat(stats(in, "--value", "v", "--recursive").err()).isEqualTo(several.err());
    assertThat(stats(in, "--value", "w", "--by", "v").err()).isEqualTo(several.err());
    for (String single : List.of("./v[1]", "w|v", "@n", ".")) {
      assertThat(stats(in, "--value", single).err()).as(single).isEmpty();
    }
  }

  @Test
  void jsonIsValidWhateverTheValuesAndTheFormat() {
    assertThat(stats(list("1e300", "-1e300"), "--as", "json").out())
        .contains("{\"mean\": 0, \"stddev\": 1.414213562373095", "\"pct_rsd\": null")
        .contains("\"sum_squared\": null", "\"n\": 2}");
    assertThat(stats(list("0.1", "0.2"), "--as", "json", "--median").out())
        .contains("\"mean\": 0.15,", "\"sum\": 0.3,", "\"median\": 0.15}");
    assertThat(stats(list("7.2"), "--as", "json", "--format", "%+#08.0f").out())
        .contains("\"mean\": 7,");
  }

  @Test
  void whatIsNotANumberIsSkippedOrZero() {
    String in = list("4", "n/a", "", "3 kg", "INF");
    Cli skipped = stats(in);
    assertThat(row(skipped)).containsEntry("n", "1");
    assertThat(skipped.err().lines()).hasSize(2);
    assertThat(skipped.err()).contains("'n/a'", "missing value", "--include-non-numeric");
    Cli zero = stats(in, "--include-non-numeric");
    assertThat(row(zero)).containsEntry("n", "5").containsEntry("mean", "0.8");
    assertThat(zero.err()).isEmpty();
    assertThat(stats(in, "--strict").status()).isEqualTo(2);
    assertThat(stats(list("1e999")).err()).contains("too large");
  }

  @Test
  void theValueMayHaveALocaleAndModifiers() {
    assertThat(row(stats(list("EUR 1.000,5", "EUR 2"), "--value", ".,field(2,' '),num(de)")))
        .containsEntry("sum", "1002.5");
  }

  @Test
  void groupsFollowTheirKeysAcrossLists() {
    String in = "<l><p g='10'>1</p><x><p g='9.0'>2</p></x><p g='9'>4</p><p g='8'/></l>";
    assertThat(
            stats(in, "--by", "@g,num,desc").out().lines().skip(1).map(r -> r.split("\t-", 2)[0]))
        .satisfiesExactly(
            first -> assertThat(first).isEqualTo("10\t1"),
            second -> assertThat(second).startsWith("9.0\t3\t"),
            third -> assertThat(third).isEqualTo("8"));
  }

  @Test
  void recordsInsideRecordsCountOnlyOnRequest() {
    String in = "<l><p v='1'><p v='2'><p v='4'/></p></p></l>";
    assertThat(row(stats(in, "--value", "@v"))).containsEntry("sum", "1");
    assertThat(row(stats(in, "--value", "@v", "--recursive"))).containsEntry("sum", "7");
  }

  @ParameterizedTest
  @CsvSource({
    "--quantiles, 1",
    "--quantiles, 10001",
    "--confidence, 95",
    "--confidence, NaN",
    "--format, %d",
    "--value, a;b",
    "--value, 'a,date'",
    "--value, 'a,desc'",
    "--as, xml"
  })
  void refusesAWrongOption(String option, String value) {
    Cli run = stats("<l/>", option, value);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(option + " takes", value);
  }

  @ParameterizedTest
  @ValueSource(strings = {"0", "1e15", "-1e20"})
  void agreesWithExactArithmeticInAnyMemory(BigDecimal offset) {
    long seed = 11;
    var random = new Random(seed);
    Map<String, List<BigDecimal>> groups = new TreeMap<>();
    var in = new StringBuilder("<l>");
    for (int i = 0; i < 3000; i++) {
      String group = "g" + (i % 2 == 0 ? 0 : random.nextInt(100));
      BigDecimal value = offset.add(BigDecimal.valueOf(random.nextInt(-9999, 9999), i % 4));
      groups.computeIfAbsent(group, name -> new ArrayList<>()).add(value);
      in.append("<p g='").append(group).append("'>").append(value).append("</p>");
    }
    String options = "--by @g --median --quantiles 4 --format %.17g -m ";
    String out = stats(in + "</l>", (options + "4K").split(" ")).out();
    assertThat(stats(in + "</l>", (options + "9M").split(" ")).out()).isEqualTo(out);
    List<Map<String, String>> rows = rows(out);
    assertThat(rows.stream().map(row -> row.get("@g"))).containsExactlyElementsOf(groups.keySet());
    for (Map<String, String> row : rows) {
      var exact = new Exact(groups.get(row.get("@g")));
      String what = "seed " + seed + ": " + row;
      assertClose(row.get("sum"), exact.sum(), what);
      assertClose(row.get("mean"), exact.mean(), what);
      assertClose(row.get("stddev"), exact.deviation(), what);
      assertClose(row.get("min"), exact.quantile(0), what);
      assertClose(row.get("q1"), exact.quantile(0.25), what);
      assertClose(row.get("median"), exact.quantile(0.5), what);
      assertClose(row.get("q3"), exact.quantile(0.75), what);
      assertClose(row.get("max"), exact.quantile(1), what);
    }
  }

  private static String list(String... values) {
    return "<l><p>" + String.join("</p><p>", values) + "</p></l>";
  }

  private static Cli stats(String in, String... options) {
    List<String> words = new ArrayList<>(List.of("stats", "-r", "p", "--value", "."));
    words.addAll(List.of(options));
    return Cli.run(in, words.toArray());
  }

  private static Map<String, String> row(Cli run) {
    return rows(run.out()).get(0);
  }

  private static List<Map<String, String>> rows(String table) {
    List<String[]> lines = table.lines().map(line -> line.split("\t", -1)).toList();
    List<Map<String, String>> rows = new ArrayList<>();
    for (String[] cells : lines.subList(1, lines.size())) {
      Map<String, String> row = new HashMap<>();
      for (int i = 0; i < cells.length; i++) {
        row.put(lines.get(0)[i], cells[i]);
      }
      rows.add(row);
    }
    return rows;
  }

  @Test
  void withoutAValueItCountsEachGroup() {
    String in = "<l><p k='b'/><p k='a'/><p/><p k='b'/></l>";
    assertThat(Cli.run(in, "stats", "-r", "p", "--by", "@k"))
        .isEqualTo(new Cli(0, "@k\tn\n\t1\na\t1\nb\t2\n", ""));
    assertThat(Cli.run(in, "stats", "-r", "p", "--by", "@k", "--median").err()).contains("--value");
  }
}
