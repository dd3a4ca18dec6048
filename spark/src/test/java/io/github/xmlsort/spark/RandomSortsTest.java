package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.github.xmlsort.SparkSorter;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Damage;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Spark against one machine, on random documents and options, with splits of a few records. */
class RandomSortsTest {
  private static final int CASES = Integer.getInteger("xmlsort.cases", 24);

  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, CASES);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void untidyDocument(int seed) throws IOException {
    Random random = randomOf(seed);
    String document = RandomDocuments.document(random);
    Path in = Files.writeString(folder.resolve("in.xml"), document);
    String like =
        Files.writeString(folder.resolve("like.xml"), RandomDocuments.document(random)).toString();
    long rules = random.nextLong();
    boolean isLike = random.nextInt(5) == 0;
    Sparks.assertSame(
        () ->
            XmlSorter.of(
                RandomDocuments.rules(new Random(rules)).stream()
                    .map(rule -> isLike ? rule.withLike(Path.of(like)) : rule)
                    .toArray(Rule[]::new)),
        splitSize(document, random),
        in);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void longListsThatMayBeDamaged(int seed) throws IOException {
    Random random = randomOf(seed);
    String document =
        "<l>" + records(random) + "<g>" + records(random) + "</g>" + records(random) + "</l>";
    byte[] bytes = document.getBytes(UTF_8);
    Path in =
        Files.write(folder.resolve("in.xml"), seed % 3 == 0 ? Damage.to(bytes, random) : bytes);
    Sparks.assertSame(factory(random), splitSize(document, random), in);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void severalFiles(int seed) throws IOException {
    Random random = randomOf(seed);
    List<Path> in = new ArrayList<>();
    String document = "";
    for (int left = 2 + random.nextInt(2); left > 0; left--) {
      document =
          pick(random, "<l>", "<l>", "<l a='1'>", "<!-- top --><l xmlns='urn:a'>", "<l><head/>")
              + (random.nextInt(6) == 0 ? "" : records(random))
              + pick(random, "</l>", "\n</l>\n", "<foot/></l>");
      in.add(Files.writeString(folder.resolve(left + ".xml"), document));
    }
    Sparks.assertSame(factory(random), 100 + splitSize(document, random), "out.xml", in);
  }

  /** Seeds in a row would give the same first numbers. */
  private static Random randomOf(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static long splitSize(String document, Random random) {
    return 1L + document.length() / (2 + random.nextInt(8));
  }

  private static SparkSorter.Factory factory(Random random) {
    long options = random.nextLong();
    String keys = pick(random, "@k", "@k,num", "@k,desc;.", "content()", "../@a;@k");
    boolean compares = random.nextInt(5) == 0;
    boolean nests = random.nextInt(5) == 0;
    boolean strict = random.nextInt(10) == 0;
    boolean lenient = random.nextInt(4) == 0;
    return () -> {
      Comparator<String> byLength = Comparator.comparing(String::length);
      Rule rule = compares ? Rule.of("p", Key.of("@k").comparing(byLength)) : Rule.of("p", keys);
      XmlSorter.Builder sorter =
          XmlSorter.builder().memory(4 << 10).strict(strict).lenient(lenient);
      sorter.rule(RandomDocuments.withOptions(rule, new Random(options)));
      if (nests) {
        sorter.rule(RandomDocuments.withOptions(Rule.of("i", "."), new Random(options)));
      }
      return sorter.build();
    };
  }

  /** Mostly one list, with many equal keys. */
  private static String records(Random random) {
    String[] gaps =
        random.nextBoolean()
            ? new String[] {"\n  "}
            : new String[] {"\n  ", "", "\r\n\t", " ", random.nextInt(4) == 0 ? "\n\n" : "\n"};
    int comments = random.nextInt(4) == 0 ? 6 : 1000;
    int siblings = random.nextInt(4) == 0 ? 2 : 1000;
    StringBuilder text = new StringBuilder();
    for (int i = 10 + random.nextInt(50); i > 0; i--) {
      text.append(pick(random, gaps));
      text.append(random.nextInt(comments) == 0 ? "<!-- <p/><p/> -->" + pick(random, gaps) : "");
      text.append("<p k='")
          .append(pick(random, "1", "1", "1", "2", "10", "a", "B", ""))
          .append("'>");
      text.append(pick(random, "é" + i, "<i>b</i><i>a</i>", "<![CDATA[<p/> <p/>]]>", "<p/><p/>"));
      text.append("</p>").append(random.nextInt(siblings) == 0 ? "<v>" + i + "</v>" : "");
    }
    return text.toString();
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
