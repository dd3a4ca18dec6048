package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class HeadTest {
  @TempDir Path folder;

  private static Cli run(String in, String words) {
    return Cli.run(in, (Object[]) words.split(" ", -1));
  }

  @Test
  void keepsTheStartOfWhatAWholeSortGives() {
    Random random = new Random(1);
    for (int round = 0; round < 90; round++) {
      StringBuilder in = new StringBuilder("<l>\n");
      int keys = 1 + random.nextInt(round % 2 == 0 ? 4 : 3000);
      for (int i = random.nextInt(6000); i >= 0; i--) {
        // A key that is no number ties with 0, but is never dropped.
        String key = random.nextInt(2000) == 0 ? "x" : "" + (i + random.nextInt(keys)) % keys;
        in.append("<p k='" + key + "'>" + i + "</p>\n");
      }
      String xml = in + "<p k='0'/>\n</l>";
      String call =
          List.of("", "merge --sort ").get(random.nextInt(2))
              + "-q -r p -k @k,num -m "
              + List.of("8K", "100K", "64M").get(random.nextInt(3))
              + List.of("", " -u", " -u --keep last").get(round % 3);
      int head = 1 + random.nextInt(random.nextBoolean() ? 4 : 1500);
      List<String> lines = new ArrayList<>(run(xml, call).out().lines().toList());
      lines.subList(Math.min(1 + head, lines.size() - 1), lines.size() - 1).clear();
      assertThat(run(xml, call + " --head " + head))
          .as(call + " --head " + head)
          .isEqualTo(new Cli(0, String.join("\n", lines), ""));
    }
  }

  @Test
  void cutsEachListAndThoseInsideRecords() {
    String in = "<l><g k='2'><p>b</p> <p>a</p></g><g k='3'/><g k='1'><p>d</p> <p>c</p></g></l>";
    assertThat(run(in, "-r p --head 1").out())
        .isEqualTo("<l><g k='2'><p>a</p></g><g k='3'/><g k='1'><p>c</p></g></l>");
    assertThat(run(in, "-r g -k @k -r p --head 1").out()).isEqualTo("<l><g k='1'><p>c</p></g></l>");
    assertThat(run("<l><p>c</p><q/><p>b</p><q/><p>a</p></l>", "-r p --gather --head 2").out())
        .isEqualTo("<l><p>a</p><q/><p>b</p><q/></l>");
  }

  @Test
  void aSortedFileThatIsCutHasChanged() throws IOException {
    Path file = Files.writeString(folder.resolve("in.xml"), "<l><p>a</p><p>b</p></l>");
    assertThat(Cli.run("", "-r", "p", "--head", 1, "-o", file, file).status()).isZero();
    assertThat(file).hasContent("<l><p>a</p></l>");
  }

  @Test
  void isRefusedWhereFilesAreReplacedOrChecked() {
    for (String mode : List.of("-w", "-c", "--diff", "--textconv")) {
      assertThat(run("", "-r p --head 1 in.xml " + mode).err()).contains("--head", mode, "-o");
    }
    assertThat(run("", "merge -r p --head 1 --remove-inputs -o a.xml b.xml").err())
        .contains("--head and --remove-inputs cannot be combined");
  }
}
