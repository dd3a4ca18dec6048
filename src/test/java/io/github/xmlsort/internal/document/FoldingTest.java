package io.github.xmlsort.internal.document;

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
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.TapeHandler;
import io.github.xmlsort.internal.xml.parse.StoredTags;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Damage;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/**
 * Holds records that are read by a template to the same ones tokenized in full. Templates are
 * learnt from block to block, so a document that is read as one block has none.
 */
class FoldingTest {
  private static final int ROUNDS = Integer.getInteger("rounds", 500);

  private static final String DOCTYPE =
      "<!DOCTYPE l SYSTEM 'l.dtd' [<!ENTITY e ' z\t'><!ENTITY m '<q>m</q>'>"
          + "<!ATTLIST p k NMTOKENS #IMPLIED j CDATA '5'>]>";

  /** A value goes where each {@code %} stands. */
  private static final String[] SHAPES = {
    "<p k='%'/>",
    "<p k='%' j=\"%\">%</p>",
    "<p j='%'\r\n k='%'><q>%</q></p>",
    "<p k='%'>\n  <q j='%'>%</q>\n  <q>%</q>\n</p>",
    "<p><q/><r>%</r><q>%</q></p>",
    "<p><r><q>%</q></r>%<q>%</q></p>",
    "<p k='%'><p k='%'>%</p></p>",
    "<p xmlns='urn:a' k='%'><q>%</q></p>",
    "<n:p n:k='%' k='%'><n:q>%</n:q></n:p>",
    "<p><averyveryveryveryveryveryverylongname>%</averyveryveryveryveryveryverylongname><q>%</q></p>",
    "<q k='%'>%</q>"
  };

  private static final String[] VALUES = {"a", "b", "B", "1", "2", "10", "", "é", "a long value"};

  private static final String[] ODD_VALUES = {
    " ", " a  b ", "\n", "a\r\nb", "\r", "\t", "&amp;", "&#x41;", "]", ">", "#", "\uD83D\uDE00"
  };

  private static final String[] ODD_TEXTS = {
    "<![CDATA[<\n]]>", "a<!--c-->b", "<?pi?>", "<q>c</q>", "'\"", "<!-- xmlsort:off -->"
  };

  private static final String[] KEYS = {
    "@k", "@k,num;@j,desc", "q", "./q;@k", "q/@j|@j", "r;q,nocase", ".", "@n:k;n:q", "q,default(c)"
  };

  private long folded;

  @Test
  void outputAndMessagesAreTheSameUnderAnyOptions() throws IOException {
    for (int seed = 0; seed < ROUNDS; seed++) {
      var random = new Random(seed);
      Rule rule = Rule.of(pick(random, "p", "p", "/l/p", "g/p", "p|q", "l/*"), pick(random, KEYS));
      byte[] document = document(random).getBytes(UTF_8);
      compare(document, seed % 2 == 0 ? rule : RandomDocuments.withOptions(rule, random), seed);
    }
    assertThat(folded).isGreaterThan(10L * ROUNDS);
  }

  @Test
  void damageInARecordIsFoundAtTheSamePlace() throws IOException {
    for (int seed = 0; seed < 2 * ROUNDS; seed++) {
      var random = new Random(seed);
      compare(Damage.to(document(random).getBytes(UTF_8), random), Rule.of("p", "@k"), seed);
    }
    assertThat(folded).isGreaterThan(10L * ROUNDS);
  }

  private void compare(byte[] document, Rule rule, int seed) throws IOException {
    int block = 100 + new Random(seed).nextInt(400);
    for (Job job : List.of(Job.CHECK, Job.SORT)) {
      long before = folded;
      String whole = run(document, rule, job, 1 << 20);
      assertThat(folded).isEqualTo(before);
      assertThat(run(document, rule, job, block))
          .as("seed %d: %s", seed, new String(document, UTF_8))
          .isEqualTo(whole);
    }
  }

  private String run(byte[] text, Rule rule, Job job, int block) throws IOException {
    var settings = Settings.defaults().withShare(1 << 20, 1).withListener(Settings.DEAF);
    var input = Input.of(new ByteArrayInputStream(text), "in.xml");
    var found = settings.newDiagnostics();
    var out = new Bytes();
    try (var context = new SortContext(CompiledRule.of(List.of(rule)), settings, found);
        var document = Document.open(input, context, block)) {
      TapeHandler handler =
          countingFolded(
              new Pipeline(context, job, new StoredTags(), document.reader(), out).reader());
      var loop = new ReadLoop(input, settings);
      while (loop.step(document, handler)) {}
      found.warnOfUnmatched(input.place());
    } catch (XmlSortException e) {
      return e.getMessage();
    }
    return found + " " + found.warnings() + found.misplaced() + (job.equals(Job.SORT) ? out : "");
  }

  private TapeHandler countingFolded(TapeHandler handler) {
    return new TapeHandler() {
      @Override
      public void read(Tape tape) throws IOException {
        for (int token = 0; token < tape.count(); token++) {
          folded += tape.isFolded(token) ? 1 : 0;
        }
        handler.read(tape);
      }

      @Override
      public void finish(Place document) throws IOException {
        handler.finish(document);
      }
    };
  }

  /** Has records of a few shapes, also where the same bytes mean something else. */
  private static String document(Random random) {
    boolean hasDtd = random.nextInt(3) == 0;
    List<String> shapes = new ArrayList<>();
    for (int i = random.nextInt(3); i >= 0; i--) {
      shapes.add(pick(random, SHAPES));
    }
    var text = new StringBuilder(hasDtd ? DOCTYPE : "").append("<l xmlns:n='urn:n'>");
    for (int part = random.nextInt(5); part >= 0; part--) {
      String records = records(shapes, hasDtd, random);
      text.append(
          pick(
                  random,
                  "%",
                  "%",
                  "<g>%</g><g>%</g>",
                  "<g xmlns:n='urn:other' xmlns='urn:d'>%</g>",
                  "<g xml:space='preserve'>%</g>",
                  "<h>%</h>",
                  "<p k='0'>%</p>",
                  "<!-- xmlsort:off -->%<!-- xmlsort:on -->")
              .replace("%", records));
    }
    return text + "</l>";
  }

  private static String records(List<String> shapes, boolean hasDtd, Random random) {
    var text = new StringBuilder();
    String gap = pick(random, "\n  ", "", "\r\n\t");
    for (int i = random.nextInt(60); i >= 0; i--) {
      text.append(random.nextInt(15) > 0 ? gap : pick(random, "\n\n", "\n<!--c-->\n", "text", " "));
      String shape = shapes.get(random.nextInt(shapes.size()));
      for (int at = 0; at < shape.length(); at++) {
        char c = shape.charAt(at);
        text.append(c != '%' ? c : value(shape.charAt(at + 1) == '<', hasDtd, random));
      }
    }
    return text.toString();
  }

  private static String value(boolean isText, boolean hasDtd, Random random) {
    int choice = random.nextInt(40);
    if (choice == 0 && isText) {
      return pick(random, ODD_TEXTS);
    } else if (choice < 4 && hasDtd) {
      return pick(random, "&e;", "a&e;&e;b", "&u;", isText && choice == 1 ? "&m;" : "&e;1");
    }
    return choice < 10 ? pick(random, ODD_VALUES) + pick(random, VALUES) : pick(random, VALUES);
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
