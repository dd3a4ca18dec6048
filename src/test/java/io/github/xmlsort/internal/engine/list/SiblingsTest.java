package io.github.xmlsort.internal.engine.list;

import static io.github.xmlsort.testing.Sorts.check;
import static io.github.xmlsort.testing.Sorts.sort;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.dd.plist.PropertyListParser;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SiblingsTest {
  private static final Rule KEY = pairs("key");

  @Test
  void aPlistHasTheSameValuesAfterSorting() throws Exception {
    int changed = 0;
    for (int seed = 0; seed < 300; seed++) {
      var random = new Random(seed);
      String plist = "<?xml version='1.0'?><plist version='1.0'>" + dict(random, 0) + "</plist>";
      Rule rule =
          KEY.withRecursive(random.nextBoolean())
              .withComments(List.of(Rule.Comments.values()).get(random.nextInt(3)))
              .withBlankLines(random.nextBoolean() ? Rule.BlankLines.STAY : Rule.BlankLines.SPLIT);
      String sorted = sort(plist, Sorts.builder(List.of(rule)).memory(1 << 10).build());
      assertThat(PropertyListParser.parse(sorted.getBytes(UTF_8)))
          .as(plist)
          .isEqualTo(PropertyListParser.parse(plist.getBytes(UTF_8)));
      changed += sorted.equals(plist) ? 0 : 1;
    }
    assertThat(changed).isGreaterThan(150);
  }

  @Test
  void whatStandsBetweenTheSiblingsMovesAndWhatFollowsThemStays() throws IOException {
    assertThat(sort("<d><key>b</key> <?pi?>\n\n<!--c--><b/> <key>a</key><a/>\n<?end?></d>", KEY))
        .isEqualTo("<d><key>a</key><a/> <key>b</key> <?pi?>\n\n<!--c--><b/>\n<?end?></d>");
  }

  @Test
  void textOrASwitchBetweenARecordAndItsValueIsWarnedOf() throws IOException {
    String text = "<d><key>b</key><v/><key>a</key>: <v/></d>";
    assertThat(Sorts.check(text, KEY).warnings())
        .singleElement()
        .asString()
        .startsWith("1:32: warning: text follows a record here");
    assertThat(Sorts.check(text.replace(": ", "<!--xmlsort:off-->"), KEY).warnings())
        .singleElement()
        .asString()
        .startsWith("1:32: warning: this switch would part a record from its value");

    assertThat(Sorts.check("<d><key>b</key><v/><key>a</key><v/>end</d>", KEY).warnings()).isEmpty();
    Rule staysPut = KEY.withMixed(Rule.Mixed.KEEP);
    assertThat(Sorts.check("<l>" + text + "<d/></l>", Rule.of("d"), staysPut).warnings()).isEmpty();
    assertThat(Sorts.check(text, staysPut).warnings()).hasSize(1);
  }

  @Test
  void keysComeFromTheRecordAlone() throws IOException {
    assertThat(sort("<d><t/><v k='2'/><t k='1'/><v/><t/><v k='0'/></d>", pairs("t", "@k")))
        .isEqualTo("<d><t/><v k='2'/><t/><v k='0'/><t k='1'/><v/></d>");
  }

  @Test
  void contentDropsOnlyAPairThatIsEqualAsAWhole() throws IOException {
    Rule rule = pairs("t", "content()").withUnique(true);
    assertThat(sort("<d><t/><v>2</v><t/><v>1</v><t/><v>&#50;</v></d>", rule))
        .isEqualTo("<d><t/><v>1</v><t/><v>2</v></d>");
  }

  @Test
  void aFurtherRuleSortsAmongTheSiblingsOfOneRecord() throws IOException {
    String list = "<dl><dt>b</dt><dd>4</dd><dd>3</dd><dt>a</dt><dd>2</dd><dd>1</dd></dl>";
    String sorted = "<dl><dt>a</dt><dd>1</dd><dd>2</dd><dt>b</dt><dd>3</dd><dd>4</dd></dl>";
    assertThat(sort(list, pairs("dt"), Rule.of("dd"))).isEqualTo(sorted);
    assertThat(sort(list, Rule.of("dd"), pairs("dt"))).isEqualTo(sorted);
    assertThat(sort(list, pairs("dt"), pairs("dd"))).isEqualTo(sorted);
  }

  @Test
  void anEarlierRuleEndsTheSectionsOfALaterOne() throws IOException {
    assertThat(
            sort(
                "<b><h3>z</h3><z/><h2>b</h2><h3>y</h3><y/><h3>x</h3><x/><h2>a</h2><a/></b>",
                pairs("h2"),
                pairs("h3")))
        .isEqualTo("<b><h3>z</h3><z/><h2>a</h2><a/><h2>b</h2><h3>x</h3><x/><h3>y</h3><y/></b>");
  }

  @ParameterizedTest
  @CsvSource({
    "dt dd dt dd, dt, dt",
    "dt dd dt dd, dd, dt",
    "title dt dd dd dt dd dd, dd, dt",
    "dt dt dd dt dd, dt, dt",
    "key true key string key false key string key true, string, key",
    "key string key true, key, key",
    "h1 p h2 p h2 p, h2, h2",
    "a b c d a b c d, c, a"
  })
  void whereElementsTakeTurnsTheNoteNamesTheOneThatOpensAPair(
      String children, String record, String opener) throws IOException {
    // The first parent alone would be told to gather.
    String lone = "<g><R/><hr/><R/></g>".replace("R", record);
    String document = "<l>" + lone + "<g>" + elements(children) + "</g></l>";
    assertThat(check(document, Rule.of(record)).warnings())
        .singleElement()
        .asString()
        .contains("each '" + opener + "'", "withSiblings(Rule.Siblings.ATTACH)")
        .doesNotContainIgnoringCase("gather");
  }

  @ParameterizedTest
  @ValueSource(strings = {"p hr p", "title p p hr p p footer"})
  void aDividerIsNoPartner(String children) throws IOException {
    assertThat(check("<l>" + elements(children) + "</l>", Rule.of("p")).warnings())
        .singleElement()
        .asString()
        .containsIgnoringCase("gather");
  }

  private static String elements(String names) {
    return names.replaceAll("(\\w+)", "<$1/>");
  }

  private static Rule pairs(String record) {
    return pairs(record, ".");
  }

  private static Rule pairs(String record, String keys) {
    return Rule.of(record, keys).withSiblings(Rule.Siblings.ATTACH);
  }

  private static String dict(Random random, int depth) {
    var names = new ArrayList<>(List.of("a", "b", "B", "c&amp;", "é", "10", "9"));
    Collections.shuffle(names, random);
    var text = new StringBuilder("<dict>");
    for (String name : names.subList(0, random.nextInt(names.size()))) {
      text.append(trivia(random)).append("<key>").append(name).append("</key>");
      text.append(trivia(random)).append(value(random, depth + 1));
    }
    return text.append(trivia(random)).append("</dict>").toString();
  }

  private static String value(Random random, int depth) {
    return switch (random.nextInt(depth > 2 ? 3 : 5)) {
      case 0 -> "<string>" + random.nextInt(100) + "</string>";
      case 1 -> "<integer>" + random.nextInt(100) + "</integer>";
      case 2 -> random.nextBoolean() ? "<true/>" : "<false/>";
      case 3 -> "<array>" + value(random, depth + 1) + value(random, depth + 1) + "</array>";
      default -> dict(random, depth);
    };
  }

  private static String trivia(Random random) {
    String[] choices = {"", "", "\n\t", "\n\t", "\n\t", "\n\n", " <!-- a -->\n", "\n<!-- b -->\n"};
    return choices[random.nextInt(choices.length)];
  }
}
