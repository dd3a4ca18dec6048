package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Shell;
import io.github.xmlsort.testing.Sorts;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Compares the order of records with that of the Perl xmlsort. The documents stay clear of where
 * the two differ on purpose: each key is there once, and a number has only one spelling.
 */
class PerlComparisonTest {
  private static final String PERL = "/usr/bin/xmlsort";
  private static final String[] NAMES = {
    "ash", "Ash", "oak", "Oak  tree", " oak tree", "", "é", "a&amp;b", "10", "9"
  };

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      textBlock =
          """
          .                         ¦ false ¦ false
          name                      ¦ true  ¦ true
          name;age,num,desc         ¦ false ¦ false
          age,n,a;name,alpha,desc   ¦ true  ¦ false
          @team;./name,a,d          ¦ false ¦ true
          home/@zip,num             ¦ false ¦ false
          """)
  void recordsComeInTheSameOrder(String keys, boolean ignoreCase, boolean normalizeSpace)
      throws Exception {
    assumeTrue(
        Shell.run(folder, "grep -q XML::Filter::Sort " + PERL).status() == 0,
        "install libxml-filter-sort-perl to run this");
    Rule rule =
        Rule.of("person", keys).withIgnoreCase(ignoreCase).withNormalizeSpace(normalizeSpace);
    String options = (ignoreCase ? " -i" : "") + (normalizeSpace ? " -s" : "");
    for (int seed = 0; seed < 3; seed++) {
      String document = document(new Random(seed + keys.hashCode()));
      Files.writeString(folder.resolve("in.xml"), document);
      Shell perl = Shell.run(folder, PERL + " -r person -k '" + keys + "'" + options + " in.xml");
      assertThat(ids(Sorts.sort(document, rule)))
          .as("seed %d", seed)
          .isEqualTo(ids(perl.out()))
          .isNotEqualTo(ids(document));
    }
  }

  private static String document(Random random) {
    var text = new StringBuilder("<?xml version='1.0' encoding='UTF-8'?>\n<staff>");
    for (int id = 0; id < 120; id++) {
      text.append(
          random.nextInt(25) == 0 ? random.nextBoolean() ? "\n<break/>" : "\n<!-- break -->" : "");
      text.append(
          "\n  <person id='%d' team='%s'><name>%s</name><age>%d</age><home zip='%d.5'/></person>"
              .formatted(
                  id,
                  NAMES[random.nextInt(4)],
                  NAMES[random.nextInt(NAMES.length)],
                  random.nextInt(15) - 3,
                  random.nextInt(30)));
    }
    return text + "\n</staff>\n";
  }

  private static List<String> ids(String document) {
    return Pattern.compile(" id=.(\\d+)")
        .matcher(document)
        .results()
        .map(id -> id.group(1))
        .toList();
  }
}
