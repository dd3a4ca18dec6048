package io.github.xmlsort.internal.engine.list;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.advice.Diagnostics;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.RandomDocuments;
import io.github.xmlsort.testing.Sorts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListPropertiesTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 1_000);
  private static final String[] SIMPLE_KEYS = {".", ".,desc", "@k", "@k,desc"};

  @Test
  void sortingDoesWhatAPlainSortInMemoryDoes() throws IOException {
    int changed = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      var random = new Random(seed);
      String document = RandomDocuments.document(random).replace("\nmore", "");
      List<Rule> rules = simpleRules(random);
      String sorted = sortOrNull(document, rules, 1 << 20, 1 + random.nextInt(300), 1);
      if (sorted != null) {
        assertThat(sorted)
            .as("seed %d: %s", seed, document)
            .isEqualTo(PlainSort.sort(document, rules));
        changed += sorted.equals(document) ? 0 : 1;
      }
    }
    assertThat(changed).isGreaterThan(ROUNDS / 2);
  }

  @Test
  void everyMixOfOptionsKeepsItsPromises(@TempDir Path folder) throws IOException {
    int changed = 0;
    for (int seed = 0; seed < ROUNDS; seed++) {
      var random = new Random(seed);
      String document = RandomDocuments.document(random);
      List<Rule> rules =
          RandomDocuments.sometimesLike(
              RandomDocuments.rules(random), document, folder.resolve("like.xml"), random);
      String sorted = sortOrNull(document, rules, 1 << 20, 1 << 16, 1);
      String label = "seed " + seed + ": " + document;
      assertThat(sortOrNull(document, rules, 1, 1 + random.nextInt(60), 1 + seed % 2))
          .as(label)
          .isEqualTo(sorted);
      if (sorted == null) {
        continue;
      }
      changed += sorted.equals(document) ? 0 : 1;
      if (!rules.get(0).unique()) {
        assertThat(bytesOf(sorted)).as(label).isEqualTo(bytesOf(document));
      }
      assertThat(Sorts.check(document, rules.toArray(Rule[]::new)).changed())
          .as(label)
          .isEqualTo(!sorted.equals(document));
      // Dropping can take away the last match of a key, and then a second run is refused.
      assertThat(sortOrNull(sorted, rules, 1 << 20, 1 << 16, 1)).as(label).isIn(sorted, null);
    }
    assertThat(changed).isGreaterThan(ROUNDS / 2);
  }

  @Test
  void aLongListIsSortedStablyThroughManyMergePasses() throws IOException {
    var random = new Random(1);
    var document = new StringBuilder("<l>");
    for (int i = 0; i < 20_000; i++) {
      document.append(" ".repeat(random.nextInt(3))).append(i % 7 == 0 ? "<g/>" : "");
      document.append("<p k='").append(random.nextInt(500)).append("'>").append(i).append("</p>");
    }
    String text = document.append("</l>").toString();
    List<Rule> rules = List.of(Rule.of("p", "@k,desc").withGather(true));
    String expected = PlainSort.sort(text, rules);
    for (int threads = 1; threads <= 2; threads++) {
      assertThat(sortOrNull(text, rules, 2_000, 1_000, threads)).isEqualTo(expected);
    }
  }

  private static List<Rule> simpleRules(Random random) {
    long options = random.nextLong();
    List<Rule> rules = new ArrayList<>();
    for (String record : List.of("p", "q", "g").subList(0, 1 + random.nextInt(3))) {
      Rule rule = Rule.of(record, SIMPLE_KEYS[random.nextInt(SIMPLE_KEYS.length)]);
      rules.add(RandomDocuments.withOptions(rule, new Random(options)));
    }
    return rules.get(0).siblings() == Rule.Siblings.ATTACH ? rules.subList(0, 1) : rules;
  }

  /** Returns null if the guard against dropping by a mistyped key refuses. */
  private static String sortOrNull(
      String text, List<Rule> rules, long memory, int blockSize, int threads) throws IOException {
    var settings = new Settings(memory, null, threads, null, null, false, Settings.DEAF);
    var input = Input.of(new ByteArrayInputStream(text.getBytes(UTF_8)), "");
    var out = new Bytes();
    var compiled = new Processor(CompiledRule.of(rules), settings).withReferenceOrders().rules();
    try (var context = new SortContext(compiled, settings, new Diagnostics());
        var document = Document.open(input, context, blockSize)) {
      var records =
          new Pipeline(context, Job.SORT, new StoredTags(), document.reader(), out).reader();
      for (Tape tape = document.next(); tape != null; tape = document.next()) {
        records.read(tape);
      }
      records.finish(input.place());
      assertThat(context.diagnostics().changed()).as(text).isEqualTo(!out.toString().equals(text));
      return out.toString();
    } catch (XmlSortException e) {
      assertThat(e).hasMessageContaining("looks mistyped");
      assertThat(rules).as("only a rule that drops may be refused").anyMatch(Rule::unique);
      return null;
    }
  }

  private static byte[] bytesOf(String text) {
    byte[] bytes = text.getBytes(UTF_8);
    Arrays.sort(bytes);
    return bytes;
  }
}
