package io.github.xmlsort.internal.event.filter;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.xmlunit.builder.DiffBuilder;
import org.xmlunit.diff.Diff;

/** Holds each filter equal to the sorting of bytes. */
class SameAsBytesTest {
  private static final long SPILLING = 1 << 10;
  private static final long AMPLE = 8 << 20;

  @ParameterizedTest
  @EnumSource
  void randomDocumentsAndRules(Route route, @TempDir Path folder) throws Exception {
    for (int seed = 0; seed < Integer.getInteger("rounds", 50); seed++) {
      Random random = new Random(seed * 7919L + route.name().hashCode());
      String xml = RandomDocuments.document(random);
      List<Rule> rules =
          RandomDocuments.sometimesLike(
              RandomDocuments.rules(random), xml, folder.resolve("like.xml"), random);
      Stax stax = random.nextBoolean() ? Stax.WOODSTOX : Stax.JDK;
      for (long memory : new long[] {AMPLE, SPILLING}) {
        assertSame(route, stax, rules, memory, xml, "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void positionsCountsAndTestsOnChildren(Route route) throws Exception {
    String record = "<p>%d<a><v>%d</v>%s<t>%d</t></a></p>";
    String xml =
        "<l>"
            + numbers(600, i -> record.formatted(i % 11, i % 7, "<f/>".repeat(i % 300), i % 2))
            + "</l>";
    for (String keys : List.of("position(),desc", "a[t='1']/v;count(f)", "text()")) {
      assertSame(route, Stax.WOODSTOX, List.of(Rule.of("p", keys)), SPILLING, xml, keys);
    }
  }

  @ParameterizedTest
  @EnumSource
  void codeInKeysWorksWhenSpilling(Route route) throws Exception {
    String xml =
        "<l>"
            + numbers(600, i -> "<p a='" + i * 7 % 600 + "' b='" + i * 7 % 600 * 2 + "'/>")
            + "</l>";
    List<Key> descending =
        List.of(
            Key.of("@a").comparing(Comparator.<String>comparingInt(Integer::parseInt).reversed()),
            Key.of("@a").mapping(value -> "-" + value).numeric(),
            Key.combining(
                    values ->
                        "" + (Integer.parseInt(values.get(0)) - Integer.parseInt(values.get(1))),
                    Key.of("@a"),
                    Key.of("@b"))
                .numeric());
    String expected =
        "<l>" + numbers(600, i -> "<p a='" + (599 - i) + "' b='" + (599 - i) * 2 + "'/>") + "</l>";
    for (Key key : descending) {
      XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p", key)).memory(4096).build();
      assertEqualXml(expected, route.sort(sorter, Stax.WOODSTOX, xml), key.toString());
    }
  }

  @ParameterizedTest
  @EnumSource
  void moreNamesThanTheTableHoldsAndLongValues(Route route) throws Exception {
    String text = "é😀 x".repeat(10_000);
    String xml =
        "<l>"
            + numbers(
                750,
                i -> "<p k='" + i * 7 % 750 + "'><n" + i + " xmlns:a='u" + i + "' a:b='1'/></p>")
            + "<p k='"
            + "z".repeat(20_000)
            + "'>"
            + text
            + "</p><p>"
            + text
            + "</p></l>";
    List<Rule> rules = List.of(Rule.of("p", "@k;.").withSortAttributes(true));
    assertSame(route, Stax.JDK, rules, 64 << 10, xml, "large");
  }

  @ParameterizedTest
  @EnumSource
  void textThatTheParserSplitsCountsAsOne(Route route) throws Exception {
    Rule rule = Rule.of("p", ".").withGather(true).withBlankLines(Rule.BlankLines.SPLIT);
    String xml =
        "<l><p>c</p>\n\n&lt;\n\n<p>b</p>\n\n<![CDATA[]]><p>a</p>x\n<![CDATA[\n]]>y<p>0</p></l>";
    for (Stax stax : Stax.values()) {
      assertSame(route, stax, List.of(rule), AMPLE, xml, "split text");
    }
  }

  /** A pull filter hands on the last record, with its comment, before it comes to the end tag. */
  @ParameterizedTest
  @EnumSource
  void theLastRecordTakesItsTrailingCommentOnce(Route route) throws Exception {
    Rule rule = Rule.of("p", ".").withComments(Rule.Comments.ATTACH);
    XmlSorter sorter = XmlSorter.builder().rule(rule).build();
    for (String rest : List.of("", "\n", "\n<!--stays-->\n")) {
      String xml = "<l>\n<p>b</p>\n<p>a</p> <!--of a-->" + rest + "</l>";
      String expected = "<l>\n<p>a</p> <!--of a-->\n<p>b</p>" + rest + "</l>";
      for (Stax stax : Stax.values()) {
        assertThat(route.sort(sorter, stax, xml)).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void warningsAreTheSame(Route route) throws Exception {
    String xml = "<l><p n='x'/><p n='y'/><q/><p n='1'/></l>";
    List<String> heard = new ArrayList<>();
    XmlSorter sorter =
        XmlSorter.builder()
            .rule(Rule.of("p", "@n,num;@m"))
            .listener(message -> heard.add(message.text() + message.count()))
            .build();
    sortBytes(sorter, xml);
    List<String> expected = List.copyOf(heard);
    heard.clear();
    route.sort(sorter, Stax.JDK, xml);
    assertThat(heard).hasSize(3).isEqualTo(expected);
  }

  @ParameterizedTest
  @EnumSource
  void anInstructionCountsInTheContentByWhatItSays(Route route) throws Exception {
    String xml = "<l><p>1<?b  x?></p><p>1<?a y?></p>\n<p>1<?b x?></p><p>1<?a?></p></l>";
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p", "content()").withUnique(true)).build();
    assertEqualXml(
        "<l><p>1<?a y?></p><p>1<?a?></p>\n<p>1<?b x?></p></l>",
        route.sort(sorter, Stax.JDK, xml),
        xml);
  }

  private static void assertSame(
      Route route, Stax stax, List<Rule> rules, long memory, String xml, String what)
      throws Exception {
    XmlSorter.Builder builder = XmlSorter.builder().memory(memory).threads(2);
    rules.forEach(builder::rule);
    XmlSorter sorter = builder.build();
    String about = what + ", " + stax + ", " + memory + " bytes, " + rules;
    String expected;
    try {
      expected = sortBytes(sorter, xml);
    } catch (XmlSortException refusal) {
      assertThatThrownBy(() -> route.sort(sorter, stax, xml), "%s", about)
          .hasMessage(refusal.getMessage());
      return;
    }
    assertEqualXml(expected, route.sort(sorter, stax, xml), about);
  }

  private static void assertEqualXml(String expected, String actual, String about) {
    Diff diff =
        DiffBuilder.compare(withoutEmptyCdata(expected))
            .withTest(withoutEmptyCdata(actual))
            .checkForIdentical()
            .build();
    assertThat(diff.getDifferences()).as("%s", about).isEmpty();
  }

  /** A parser need not report one. */
  private static String withoutEmptyCdata(String xml) {
    return xml.replace("<![CDATA[]]>", "");
  }

  private static String sortBytes(XmlSorter sorter, String xml) throws XmlSortException {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    sorter.sort(new ByteArrayInputStream(xml.getBytes(UTF_8)), out);
    return out.toString(UTF_8);
  }

  private static String numbers(int count, java.util.function.IntFunction<String> record) {
    return String.join("", java.util.stream.IntStream.range(0, count).mapToObj(record).toList());
  }
}
