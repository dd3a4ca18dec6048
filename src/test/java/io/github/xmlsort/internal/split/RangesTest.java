package io.github.xmlsort.internal.split;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.SortContext;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.engine.list.Pipeline;
import io.github.xmlsort.internal.input.Document;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.input.ReadLoop;
import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds a document that is read in ranges to the same one read whole, with edges everywhere. */
class RangesTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 400);

  private static final String[] ODD_PIECES = {
    "<p k='1'><![CDATA[%s]]></p>",
    "<p k='2'><!--%s--></p>",
    "<p k='3'>%s</p>",
    "<p k='4'><?skip %s?></p>",
    "<!--%s-->",
    "<![CDATA[%s]]>",
    "<?skip %s?>",
    "<g xmlns='urn:a'>%s</g>",
    "<g k='b'>%s</g>",
    "<g><!-- xmlsort:off -->%s</g>",
    "<!-- xmlsort:off -->%s<!-- xmlsort:on -->",
    "text%s",
    "<q/>%s",
    "<p k='n/a' j='&#x1F600;'>\uD83D\uDE00</p>%s"
  };

  @TempDir Path folder;

  private long rangesSkipped;
  private boolean lenient;

  @Test
  void untidyDocumentsGiveTheSameUnderAnyOptions() throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      var random = new Random(seed);
      var text = new StringBuilder("<r>");
      for (int i = random.nextInt(12); i >= 0; i--) {
        String part = RandomDocuments.document(random).replace("<?xml version='1.0'?>", "");
        text.append(part.repeat(1 + random.nextInt(4)));
      }
      compare(text + "</r>", RandomDocuments.rules(random), random, seed);
    }
    assertThat(rangesSkipped).isGreaterThan(ROUNDS);
  }

  @Test
  void longListsWithDecoysGiveTheSameUnderAnyOptions() throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      var random = new Random(seed);
      compare(document(random), RandomDocuments.rules(random), random, seed);
    }
    assertThat(rangesSkipped).isGreaterThan(10L * ROUNDS);
  }

  @Test
  void theFirstErrorHasTheSamePlaceAndWords() throws IOException {
    String[] damage = {"<", "&", "</x>", "\u0001", "<a:b/>", "]]>", "<!--", "'", "</l>"};
    for (int seed = 0; seed < ROUNDS; seed++) {
      var random = new Random(seed);
      var text = new StringBuilder(document(random));
      for (int i = 0; i < 2; i++) {
        text.insert(random.nextInt(text.length()), damage[random.nextInt(damage.length)]);
      }
      text.setLength(seed % 5 == 0 ? random.nextInt(text.length()) : text.length());
      compare(text.toString(), List.of(Rule.of("p", "@k,num")), random, seed);
    }
    assertThat(rangesSkipped).isGreaterThan(ROUNDS);
  }

  @Test
  void aSortedListIsUnchangedUnlessTwoNeighboursAreSwappedWhereverTheyStand() throws IOException {
    for (int swapped = 0; swapped < 100; swapped++) {
      var text = new StringBuilder("<l>");
      for (int i = 1; i <= 100; i++) {
        int key = swapped == 0 ? i : i == swapped ? i + 1 : i == swapped + 1 ? i - 1 : i;
        text.append("\n<p>").append(key).append("</p>");
      }
      for (String path : List.of("p", "l/*")) {
        compare(text + "text</l>", List.of(Rule.of(path, ".,num")), new Random(swapped), swapped);
      }
    }
    assertThat(rangesSkipped).isGreaterThan(500);
  }

  @Test
  void pathsThatMatchOrMoveNothingGetTheSameNotes() throws IOException {
    String late =
        "<l>" + "\n<g><p/></g>".repeat(200) + "<g><p kay='1'/><item/></g>\n<g/>".repeat(9);
    for (Rule rule : List.of(Rule.of("p"), Rule.of("p", "@key"), Rule.of("iten"))) {
      for (int seed = 0; seed < 20; seed++) {
        compare(late + "</l>", List.of(rule), new Random(seed), seed);
      }
    }
    assertThat(rangesSkipped).isGreaterThan(500);
  }

  @Test
  void entitiesAndDefaultsAreKnownInEveryRangeAndTheirBudgetIsShared() throws IOException {
    String doctype =
        "<!DOCTYPE l SYSTEM 'l.dtd' [<!ATTLIST p k CDATA '7'><!ENTITY a '%s'><!ENTITY b '%s'>]>"
            .formatted("x".repeat(1000), "&a;".repeat(500));
    String tame = "\n<p k='9&u;'>&a;</p>\n<p/>\n<p k='1'/>".repeat(50);
    for (int seed = 0; seed < 6; seed++) {
      String wild = seed % 2 == 0 ? "" : "\n<p>&b;</p>\n<p/>".repeat(25);
      String text = doctype + "<l>" + tame + wild + "</l>";
      String result = compare(text, List.of(Rule.of("p", "@k")), new Random(seed), seed);
      assertThat(result.contains("runaway expansion")).isEqualTo(!wild.isEmpty());
    }
    assertThat(rangesSkipped).isGreaterThan(20);
  }

  @Test
  void violationsGetTheSameWarningsInTheSameOrder() throws IOException {
    lenient = true;
    String[] violations = {"&#55357;&#56832;", "&#27;", "&nbsp;", "<u:q/>", "<?a &#1;<u:q/>?>"};
    for (int seed = 0; seed < ROUNDS / 2; seed++) {
      var random = new Random(seed);
      var text =
          new StringBuilder(seed % 2 == 0 ? "<l>" + records(random, 150, true) + "</l>" : "");
      text.append(records(random, 150, true));
      for (int i = random.nextInt(30); i >= 0; i--) {
        int at = text.indexOf("é", random.nextInt(text.length()));
        text.insert(at < 0 ? text.indexOf("é") : at, violations[random.nextInt(violations.length)]);
      }
      List<Rule> rules =
          seed % 3 == 0 ? RandomDocuments.rules(random) : List.of(Rule.of("p", "@k,date;."));
      assertThat(compare(text.toString(), rules, random, seed)).doesNotContain("not well-formed");
    }
    assertThat(rangesSkipped).isGreaterThan(ROUNDS);
  }

  @Test
  void pairsAreReadInRangesThoughOnlySomeSplitPointsLieBetweenThem() throws IOException {
    String[] values = {"<s>text</s>", "<t/>", "<a><s/><s/></a>", "<!--c--><t/><t/>"};
    Rule rule = Rule.of("key", ".").withSiblings(Rule.Siblings.ATTACH);
    int documentsShared = 0;
    for (int seed = 0; seed < 40; seed++) {
      var random = new Random(seed);
      var text = new StringBuilder("<dict>");
      for (int i = 0; i < 1000; i++) {
        text.append("\n<key>").append(random.nextInt(99)).append("</key>\n");
        text.append(values[seed % 2 == 0 ? 0 : random.nextInt(values.length)]);
      }
      long before = rangesSkipped;
      compare(text + "\n</dict>", List.of(rule), random, seed);
      documentsShared += rangesSkipped > before ? 1 : 0;
    }
    // The others have ranges too short for a pair, or too few ranges to find the right kind.
    assertThat(documentsShared).isGreaterThan(30);
  }

  @Test
  void aCommentThatStartsWhereATrailingOneEndsStillLeadsTheNextRecord() throws IOException {
    String record = "\n<p k='%d'/> <!--a\nb--><!--c%<d-->";
    var text = new StringBuilder("<l>");
    for (int i = 0; i < 200; i++) {
      text.append(i % 2 == 0 ? record.formatted(-i) : "\n<p k='%d'/>".formatted(-i));
    }
    Rule rule = Rule.of("p", "@k,num").withComments(Rule.Comments.ATTACH);
    for (int seed = 0; seed < 10; seed++) {
      assertThat(compare(text + "\n</l>", List.of(rule), new Random(seed), seed))
          .contains("<!--c-2-->\n<p k='-3'/>");
    }
    assertThat(rangesSkipped).isPositive();
  }

  /** Returns what sorting gives. */
  private String compare(String text, List<Rule> rules, Random random, int seed)
      throws IOException {
    var sizes =
        new RangeSizes(
            20 + random.nextInt(seed % 4 == 1 ? 3_000 : 300),
            1 + random.nextInt(100),
            2 + random.nextInt(3));
    long memory = random.nextBoolean() ? 1 << 20 : 4_000 + random.nextInt(30_000);
    boolean strict = seed % 7 == 6;
    var one =
        new Settings(1 << 20, null, 1, null, null, strict, Settings.DEAF).withLenient(lenient);
    var many =
        new Settings(memory, null, sizes.threads(), null, null, strict, Settings.DEAF)
            .withLenient(lenient);
    String result = "";
    for (Job job : List.of(Job.CHECK, Job.SORT)) {
      result = run(input(text, false), rules, job, one, null);
      assertThat(run(input(text, seed % 2 == 1), rules, job, many, sizes))
          .as("seed %d: %s", seed, text)
          .isEqualTo(result);
    }
    return result;
  }

  /** A file's ranges are read by position, and a stream's are handed to the threads. */
  private Input input(String text, boolean asFile) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    return asFile
        ? Input.of(Files.write(folder.resolve("in.xml"), bytes), "in.xml")
        : Input.of(new ByteArrayInputStream(bytes), "in.xml");
  }

  private String run(Input input, List<Rule> rules, Job job, Settings settings, RangeSizes sizes)
      throws IOException {
    var found = settings.newDiagnostics();
    var out = new Bytes();
    try (var context = new SortContext(CompiledRule.of(rules), settings, found);
        var document = Document.open(input, context, sizes == null ? 1 << 16 : sizes.block())) {
      var pipeline = new Pipeline(context, job, new StoredTags(), document.reader(), out);
      var loop = new ReadLoop(input, settings);
      if (sizes != null && RangeLoop.canSplit(pipeline)) {
        RangeLoop ranges = new RangeLoop(document, pipeline, sizes);
        try (ranges) {
          ranges.run(loop);
        } finally {
          rangesSkipped += ranges.skipped();
        }
      } else {
        while (loop.step(document, pipeline.reader())) {}
      }
      found.warnOfUnmatched(input.place());
    } catch (XmlSortException e) {
      return e.getMessage();
    }
    return found + " " + found.warnings() + found.misplaced() + (job.equals(Job.SORT) ? out : "");
  }

  /** Has long and short lists, and records where they are none. */
  private static String document(Random random) {
    var text = new StringBuilder("<l>");
    for (int i = random.nextInt(8); i >= 0; i--) {
      int choice = random.nextInt(3 * ODD_PIECES.length);
      if (choice < ODD_PIECES.length) {
        text.append(ODD_PIECES[choice].formatted(records(random, 30, false)));
      } else if (choice % 3 > 0) {
        text.append(records(random, 150, true));
      } else {
        for (int group = random.nextInt(60); group > 0; group--) {
          text.append("\n<g>").append(records(random, 5, true)).append("</g>");
        }
      }
    }
    return text + "</l>";
  }

  private static String records(Random random, int most, boolean mayHaveComments) {
    String[] gaps = {"\n  ", "", "\r\n\t", "\n\n", "\n<!--a-->\n", " <!--b-->\n", "<!--c--> "};
    int kinds = mayHaveComments ? gaps.length : 4;
    int usual = random.nextBoolean() ? 0 : random.nextInt(kinds);
    int odds = random.nextBoolean() ? 3 : 1000;
    var text = new StringBuilder();
    for (int i = random.nextInt(most); i >= 0; i--) {
      text.append(gaps[random.nextInt(odds) == 0 ? random.nextInt(kinds) : usual]);
      text.append("<p k='").append(random.nextInt(40)).append("'>é").append(i).append("</p>");
    }
    return text.toString();
  }
}
