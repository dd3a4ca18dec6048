package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeDeletesTest {
  @TempDir Path folder;

  private Cli merge(String options, String... documents) throws IOException {
    List<Object> words = new ArrayList<>(List.of("merge", "-r", "p", "--deletes", "gone/id"));
    words.addAll(List.of(options.split(" ", -1)));
    for (int i = 0; i < documents.length; i++) {
      words.add(Files.writeString(folder.resolve(i + ".xml"), documents[i]));
    }
    return Cli.run("", words.toArray());
  }

  @Test
  void aKeyDeletesTheRecordsOfEarlierFilesOnly() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 36; round++) {
      List<int[]> records = new ArrayList<>();
      String[] files = new String[2 + random.nextInt(3)];
      int range = 1 + random.nextInt(1500);
      for (int file = 0; file < files.length; file++) {
        int[] gone = random.ints(random.nextInt(range), 0, range).toArray();
        StringBuilder deletions = new StringBuilder("\n<gone>\n <id>-1</id>");
        for (int key : gone) {
          deletions.append("\n <id>0" + key + "</id>");
          records.removeIf(record -> record[0] == key);
        }
        StringBuilder list = new StringBuilder();
        for (int key : random.ints(1 + random.nextInt(range), 0, range).sorted().toArray()) {
          list.append("\n<p k='" + key + "'>" + file + "</p>");
          if (round % 3 == 2) {
            records.removeIf(record -> record[0] == key);
          }
          records.add(new int[] {key, file});
        }
        deletions.append("\n</gone>");
        files[file] =
            "<l>"
                + (random.nextBoolean() ? list.append(deletions) : deletions.append(list))
                + "\n</l>";
      }
      records.sort(Comparator.comparingInt(record -> record[0]));
      StringBuilder expected = new StringBuilder("<l>");
      for (int i = 0; i < records.size(); i++) {
        if (round % 3 != 1 || i == 0 || records.get(i)[0] != records.get(i - 1)[0]) {
          expected.append("\n<p k='" + records.get(i)[0] + "'>" + records.get(i)[1] + "</p>");
        }
      }
      String options =
          "-k @k,num"
              + (random.nextBoolean() ? " -m 8K" : "")
              + (random.nextBoolean() ? " --sort" : "")
              + List.of("", " -u", " -u --keep last").get(round % 3);
      assertThat(merge(options, files)).as(options).isEqualTo(new Cli(0, expected + "\n</l>", ""));
    }
  }

  @Test
  void deletionsLeaveNoTraceAndEndNoList() throws IOException {
    String first =
        """
        <?xml version='1.0'?>
        <l>
         <!--a-->
         <p>a</p> <!--of a-->
         <x n='1'><gone><id>a</id></gone></x>
         <!--b-->
         <p>b</p>
         <p>c</p> <!--of c-->
         <gone><id>z</id><why/></gone>
        </l>
        """;
    String merged =
        """
        <?xml version='1.0'?>
        <l>
         <!--a-->
         <p>a</p> <!--of a-->
         <p>c</p> <!--of c-->
         <gone><why/></gone>
        </l>
        """;
    assertThat(merge("--comments attach", first, "<l><gone on='1'><id>b</id></gone></l>"))
        .isEqualTo(new Cli(0, merged, ""));
    assertThat(merge("--sort", "<l><p>a</p><gone><id>a</id></gone><p>b</p></l>"))
        .isEqualTo(new Cli(0, "<l><p>a</p><p>b</p></l>", ""));
  }

  @Test
  void whatElseTheParentHoldsIsMissed() throws IOException {
    Cli call = merge("--sort", "<l><p>a</p></l>", "<l><gone><id>a</id><why/></gone></l>");
    assertThat(call.out()).isEqualTo("<l></l>");
    assertThat(call.err()).contains("warning", "'gone'");
  }

  @Test
  void aValueThatIsNoKeyNeitherDeletesNorIsDeleted() throws IOException {
    String base = "<l><p>x</p><p>0</p></l>";
    assertThat(merge("-k .,num", base, "<l><gone><id>0</id></gone></l>").out())
        .isEqualTo("<l><p>x</p></l>");
    Cli call = merge("-k .,num", base, "<l><gone><id>y</id></gone></l>");
    assertThat(call.out()).isEqualTo(base);
    assertThat(call.err()).contains("1.xml:1:10: warning: 'y' deletes nothing");
  }

  @Test
  void headCountsWhatIsLeft() throws IOException {
    String base = "<l>" + "<p>a</p>".repeat(3000) + "<p>b</p><p>c</p></l>";
    assertThat(merge("--head 1", base, "<l><gone><id>a</id></gone></l>").out())
        .isEqualTo("<l><p>b</p></l>");
  }

  @Test
  void theOnlyCopyOfADeletedRecordIsNotRemoved() throws IOException {
    String options = "--remove-inputs -o " + folder.resolve("out.xml");
    assertThat(merge(options, "<l><p>a</p></l>", "<l><gone><id>a</id></gone></l>").err())
        .contains("--deletes dropped a record of this file, so no input is removed");
    assertThat(folder.resolve("0.xml")).exists();
  }

  @Test
  void theRuleMustHaveOneKey() throws IOException {
    assertThat(merge("-k a;b", "<l/>").err()).contains("--deletes needs a rule with one key");
  }
}
