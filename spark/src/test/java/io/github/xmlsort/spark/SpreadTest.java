package io.github.xmlsort.spark;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.SparkSorter;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is shared between tasks, and what is said when something cannot be. */
class SpreadTest {
  private static final SparkSorter.Factory BY_KEY = () -> XmlSorter.of("p", "@k,num");

  @TempDir Path folder;

  @Test
  void aPlainListIsScannedInTwoRoundsAndSortedByMany() throws Exception {
    Path in = write("in.xml", Sparks.list(3000, 1000, 1));
    int splits = (int) (Files.size(in) / 10_000) + 1;
    List<String> stages = Sparks.stagesOf(BY_KEY, 10_000, in);
    assertThat(stages)
        .startsWith(
            "opening 1", "scanning 1", "scanning " + (splits - 1), "distributing " + splits);
    assertThat(tasks(stages, "sorting")).isGreaterThan(splits / 2);
  }

  @Test
  void oneKeyForAllIsSpreadEvenly() throws Exception {
    Path in = write("in.xml", Sparks.list(3000, 1, 1));
    List<Long> received = new ArrayList<>();
    SparkListener meter =
        new SparkListener() {
          @Override
          public void onTaskEnd(SparkListenerTaskEnd event) {
            received.add(event.taskMetrics().shuffleReadMetrics().totalBytesRead());
          }
        };
    Sparks.listening(meter, () -> Sparks.assertSame(BY_KEY, 10_000, in));
    long total = received.stream().mapToLong(Long::longValue).sum();
    assertThat(Collections.max(received)).isPositive().isLessThan(total / 4);
  }

  @ParameterizedTest
  @ValueSource(strings = {"FIRST", "LAST"})
  void repeatsAreDroppedAcrossTasks(String keep) throws IOException {
    Path in = write("in.xml", Sparks.list(2000, 2, 1));
    SparkSorter.Factory unique =
        () -> XmlSorter.of(Rule.of("p", "@k").withUnique(true).withKeep(Rule.Keep.valueOf(keep)));
    assertThat(Sparks.assertSame(unique, 5_000, in).output()).hasLineCount(4);
  }

  @Test
  void blocksWithOneKeyAreToldApartAcrossTasks() throws IOException {
    StringBuilder text =
        new StringBuilder("<Package xmlns='http://soap.sforce.com/2006/04/metadata'>");
    for (int i = 0; i < 1000; i++) {
      text.append("\n<types><members>").append(i % 7).append("</members><name>N</name></types>");
    }
    Path in = write("in.xml", text + "\n</Package>");
    SparkSorter.Factory unique =
        () -> XmlSorter.builder().preset("salesforce", rule -> rule.withUnique(true)).build();
    assertThat(Sparks.assertSame(unique, 5_000, in).output()).hasLineCount(9);
  }

  @Test
  void pairsAreSplitOnlyBeforeTheirFirstElement() throws Exception {
    Path in =
        write("in.xml", Sparks.list(1000, 100, 1).replace("</p>", "</p><v/>\n<v><p/><p/></v>"));
    SparkSorter.Factory pairs =
        () -> XmlSorter.of(Rule.of("p", "@k,num").withSiblings(Rule.Siblings.ATTACH));
    assertThat(tasks(Sparks.stagesOf(pairs, 5_000, in), "distributing")).isGreaterThan(7);
  }

  @Test
  void decoysCostRoundsButNoRecord() throws Exception {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("<l>");
    String[] shapes = {
      "%s",
      "<p k='1'><![CDATA[%s]]></p>",
      "<p k='2'><!--%s--></p>",
      "<p k='3'>%s</p>",
      "<p k='4'><?skip %s?></p>",
      "<g xmlns='urn:a'>%s</g>",
      "<g><!-- xmlsort:off -->%s</g>"
    };
    for (int i = 0; i < 28; i++) {
      String records = Sparks.list(random.nextInt(200), 50, i).replaceAll("</?l>", "");
      text.append(String.format(shapes[random.nextInt(shapes.length)], records));
    }
    List<String> stages = Sparks.stagesOf(BY_KEY, 2_000, write("in.xml", text + "</l>"));
    long rounds = stages.stream().filter(stage -> stage.startsWith("scanning")).count();
    assertThat(rounds).isGreaterThan(2).isLessThan(tasks(stages, "distributing") / 2);
  }

  @Test
  void bzip2IsUnpackedByManyTasks() throws Exception {
    byte[] text = Sparks.list(12_000, 1000, 1).getBytes(UTF_8);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int from = 0; from < text.length; from += 220_000) { // two streams, the first of 3 blocks
      try (var out = new BZip2CompressorOutputStream(packed, 1)) {
        out.write(text, from, Math.min(220_000, text.length - from));
      }
    }
    byte[] bytes = packed.toByteArray();
    Path in = Files.write(folder.resolve("in.xml.bz2"), bytes);
    assertThat(Sparks.stagesOf(BY_KEY, 50_000, in))
        .filteredOn(stage -> stage.startsWith("unpacking"))
        .containsExactly("unpacking " + (bytes.length / (50_000 / 8) + 1));

    Files.write(in, Arrays.copyOf(bytes, bytes.length + 10));
    assertThat(notesOf(in, 50_000)).singleElement().asString().contains("bzip2 with padding");
    Files.write(in, Arrays.copyOf(bytes, bytes.length / 2));
    assertThat(Sparks.assertSame(BY_KEY, 100_000, in).error()).contains("cut short");
    bytes[bytes.length - 2] ^= 1; // the checksum of the last stream
    Files.write(in, bytes);
    assertThat(Sparks.assertSame(BY_KEY, 100_000, in).error()).contains("damaged");
  }

  @Test
  void gzipIsReadByOneTaskAndSortedByMany() throws Exception {
    Path in = folder.resolve("in.xml.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(in))) {
      out.write(Sparks.list(2000, 1000, 1).getBytes(UTF_8));
    }
    assertThat(tasks(Sparks.stagesOf(BY_KEY, 10_000, in), "sorting")).isGreaterThan(3);
    assertThat(notesOf(in, 30_000))
        .singleElement()
        .asString()
        .contains("note: gzip cannot be split");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16", "ISO-8859-1"})
  void theEncodingOfTheFirstFileStays(String encoding) throws IOException {
    String document = "<?xml version='1.0' encoding='" + encoding + "'?>" + Sparks.list(300, 50, 1);
    Path first = Files.writeString(folder.resolve("1.xml"), document, Charset.forName(encoding));
    Path second = write("2.xml", Sparks.list(300, 50, 2).replace('é', 'Ω'));
    assertThat(Sparks.assertSame(BY_KEY, 4_000, "out.xml.bz2", List.of(first, second)).error())
        .isEmpty();
    assertThat(notesOf(first, 40_000)).singleElement().asString().contains(encoding);
  }

  @Test
  void aCharacterKeepsTheOneOfItsTwoCodesThatTheInputHas() throws IOException {
    String rare = "\u00ee\u00f9"; // for the not sign, where the JDK writes 81 CA
    String document =
        "<?xml version='1.0' encoding='windows-31j'?>"
            + Sparks.list(9_000, 50, 1).replace("é1.8999", rare).replace("é", "");
    Path in = Files.writeString(folder.resolve("in.xml"), document, ISO_8859_1);
    assertThat(Sparks.assertSame(BY_KEY, 100_000, in).output()).contains(rare);
  }

  @Test
  void logsWithoutARootMergeLineByLine() throws IOException {
    Path first = write("1.xml", Sparks.list(100, 50, 1).replaceAll("</?l>\n|  ", ""));
    Path second = write("2.xml", Sparks.list(100, 50, 2).replaceAll("</?l>\n|  ", ""));
    SparkSorter.Factory lenient =
        () -> XmlSorter.builder().rule(Rule.of("p", "@k,num")).lenient(true).build();
    assertThat(Sparks.assertSame(lenient, 700, first, second).output()).hasLineCount(200);
  }

  @Test
  void aRecordThatCannotBeMergedIsAnErrorAtItsPlace() throws IOException {
    Path first = write("1.xml", Sparks.list(10, 50, 1));
    Path second =
        write(
            "2.xml",
            "<!DOCTYPE l [<!ENTITY e 'x'>]>" + Sparks.list(300, 50, 2).replace("é2.150<", "&e;<"));
    assertThat(Sparks.assertSame(BY_KEY, 1_500, first, second).error())
        .startsWith(second + ":152:3: ");
  }

  @Test
  void textBetweenAllRecordsLeavesOneTaskToReadThem() throws IOException {
    Path in = write("in.xml", Sparks.list(50_000, 1000, 1).replace("</p>", "</p>,"));
    SparkSorter.Factory gather = () -> XmlSorter.of(Rule.of("p", "@k,num").withGather(true));
    Sparks.assertSame(gather, 100_000, in);
    Report report =
        SparkSorter.of(gather)
            .withSplitSize(100_000)
            .sort(Sparks.CONTEXT, List.of(in.toString()), in.toString());
    assertThat(report.warnings())
        .singleElement()
        .asString()
        .contains(":1:1: note: one task reads the 1 MB");
    assertThat(in).hasSameBinaryContentAs(folder.resolve("out.xml"));
  }

  private List<Message> notesOf(Path in, long splitSize) throws XmlSortException {
    String out = folder.resolve("noted.xml").toString();
    return SparkSorter.of(BY_KEY)
        .withSplitSize(splitSize)
        .sort(Sparks.CONTEXT, List.of(in.toString()), out)
        .warnings();
  }

  private static int tasks(List<String> stages, String name) {
    String stage = stages.stream().filter(each -> each.startsWith(name)).findFirst().orElseThrow();
    return Integer.parseInt(stage.substring(name.length() + 1));
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }
}
