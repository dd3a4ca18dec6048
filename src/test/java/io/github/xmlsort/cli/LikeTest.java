package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.RandomDocuments;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LikeTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "-k @n,          c a c b,   z b y a c a, c a a b y z",
    "'-k @n,desc',   a c,       y c z a,     a c z y",
    "'-k @n,num',    10 2.0,    3 2 1 1e1,   1e1 2 1 3",
    "-k @n -i,       b A,       C a B,       B a C",
    "-k @n -u,       b a,       z a b z a,   b a z",
    "-k @n -m 1,     b a,       z a y b,     b a y z",
    "-k @n,          sixteen-letters-2 sixteen-letters-1, sixteen-letters-1 sixteen-letters-0 sixteen-letters-2, sixteen-letters-2 sixteen-letters-1 sixteen-letters-0"
  })
  void recordsTakeTheOrderOfEqualKeys(String options, String base, String in, String out)
      throws IOException {
    var words = new ArrayList<Object>(List.of("-r", "s", "--like", file("base.xml", list(base))));
    words.addAll(List.of(options.split(" ", -1)));
    assertThat(Cli.run(list(in), words.toArray())).isEqualTo(new Cli(0, list(out), ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "a b | 'b' belongs before 'a', as in BASE",
        "y a | 'a' belongs before 'y', which is not in BASE",
        "z y | 'y' belongs before 'z' by key, since BASE has neither"
      })
  void aCheckSaysWhatTheFileHasToDoWithIt(String in, String message) throws IOException {
    Path base = file("base.xml", list("b a"));
    Cli check = Cli.run(list(in), "-c", "-r", "s", "-k", "@n", "--like", base);
    assertThat(check.status()).isEqualTo(1);
    assertThat(check.err().replace(base.toString(), "BASE")).contains(message);
  }

  @Test
  void theFileMayBeCompressedAndInAnotherEncoding() throws IOException {
    Path base = folder.resolve("base.xml.gz");
    try (var out = new GZIPOutputStream(Files.newOutputStream(base))) {
      out.write(list("é a").getBytes(UTF_16));
    }
    assertThat(Cli.run(list("a é"), "-r", "s", "-k", "@n", "--like", base).out())
        .isEqualTo(list("é a"));
  }

  @Test
  void aRecordOccursWhereItStartsAndNotWhereItEnds() throws IOException {
    Path base = file("base.xml", "<r><s n='b'><s n='a'/></s></r>");
    assertThat(Cli.run(list("a b"), "-r", "s", "-k", "@n", "--recursive", "--like", base).out())
        .isEqualTo(list("b a"));
  }

  @Test
  void outerKeysAreReadAfterInnerListsHaveFollowedTheirOwnFile() throws IOException {
    file("teams.xml", "<r><t><m>x</m><m>y</m></t><t><m>a</m><m>b</m></t></r>");
    file("members.xml", "<r><m>b</m><m>a</m><m>y</m><m>x</m></r>");
    Path in = file("in.xml", "<r><t><m>a</m><m>b</m></t><t><m>x</m><m>y</m></t></r>");
    String rules =
        "<rule record='t' keys='m' like='teams.xml'/><rule record='m' like='members.xml'/>";
    Path config = config("<files include='in.xml'>" + rules + "</files>");
    assertThat(Cli.run("", "-w", "--config", config)).isEqualTo(new Cli(0, "", ""));
    assertThat(in).hasContent("<r><t><m>y</m><m>x</m></t><t><m>b</m><m>a</m></t></r>");
  }

  @Test
  void mergeTakesListsInThatOrder() throws IOException {
    Path base = file("base.xml", list("c b a"));
    Path one = file("1.xml", list("c a z"));
    Path two = file("2.xml", list("b a y"));
    assertThat(Cli.run("", "merge", "-r", "s", "-k", "@n", "-u", "--like", base, one, two).out())
        .isEqualTo(list("c b a y z"));
    assertThat(Cli.run("", "merge", "-r", "s", "-k", "@n", "--like", one, base).err())
        .contains("not sorted: 'a' belongs before 'b', which is not in");
  }

  @Test
  void aFileWithoutRecordsGetsOneWarningForTheRun() throws IOException {
    Path base = file("base.xml", "<r/>");
    Path one = file("1.xml", list("b a"));
    Path two = file("2.xml", list("b a"));
    assertThat(Cli.run("", "-w", "--strict", "-r", "s", "-k", "@n", "--like", base, one).status())
        .isEqualTo(2);
    assertThat(one).hasContent(list("b a"));
    Cli write = Cli.run("", "-w", "-r", "s", "-k", "@n", "--like", base, one, two);
    assertThat(write.err()).hasLineCount(1).contains("base.xml").endsWith("in key order\n");
    assertThat(two).hasContent(list("a b"));
  }

  @ParameterizedTest
  @CsvSource({"nowhere.xml, nowhere.xml: cannot read", "broken.xml, broken.xml:2:"})
  void aBadFileIsRefusedBeforeAnyFileIsWritten(String name, String message) throws IOException {
    file("broken.xml", "<r>\n<s></r>");
    Path first = file("a.xml", list("b a"));
    file("b.xml", list("b a"));
    Cli write = Cli.run("", "-w", "--config", config(files("a.xml", "") + like("b.xml", name)));
    assertThat(write.status()).isEqualTo(2);
    assertThat(write.err()).contains(message).hasLineCount(1);
    assertThat(first).hasContent(list("b a"));
  }

  @Test
  void aPresetFollowsTheFileOrSaysThatItCannot() throws IOException {
    Path base = file("base.xml", list("b a"));
    assertThat(Cli.run(list("a b"), "--preset", "canonical", "--like", base))
        .isEqualTo(new Cli(0, list("b a"), ""));
    assertThat(
            Cli.run(list("a b"), "--preset", "canonical", "--like", file("no.xml", "<r/>")).err())
        .containsOnlyOnce("the preset canonical finds nothing");
  }

  @Test
  void aDiffFollowsTheFile() throws IOException {
    Path base = file("base.xml", list("b a"));
    assertThat(Cli.run(list("a b"), "--diff", "-r", "s", "-k", "@n", "--like", base).out())
        .contains("+" + list("b a"));
  }

  @Test
  void explainNamesTheFile() {
    assertThat(Cli.run("", "--explain", "-r", "s", "--like", "en.xml").out())
        .contains("as their keys first occur in en.xml");
    assertThat(Cli.run("", "-r", "s", "--like", "").err()).contains("cannot be empty");
  }

  @Test
  void aChainIsSortedFromItsEnd() throws IOException {
    Path first = file("a.xml", list("y x z"));
    file("b.xml", list("z y x"));
    file("c.xml", list("z x y"));
    Path config = config(like("a.xml", "b.xml") + like("b.xml", "c.xml") + files("c.xml", ""));
    assertThat(Cli.run("", "-w", "--config", config, first).status()).isZero();
    assertThat(first).hasContent(list("z y x"));
    assertThat(Cli.run("", "-w", "--config", config).status()).isZero();
    assertThat(first).hasContent(list("x y z"));
  }

  /** Random references among four files make chains, cycles and files that are like themselves. */
  @Test
  void aCheckPassesExactlyWhenARewriteChangesNothing() throws IOException {
    String[] rules = {
      "<rule record='p' keys='@k' LIKE/>",
      "<rule record='p' keys='.' gather='true' comments='attach' LIKE/>",
      "<rule record='p|q' keys='@k' recursive='true' LIKE/>",
      "<rule record='*' keys='name();.' recursive='true' LIKE/>",
      "<rule record='g' keys='p/@k' LIKE/><rule record='p' keys='@k,num' LIKE/>"
    };
    for (int seed = 0; seed < Integer.getInteger("rounds", 100); seed++) {
      var random = new Random(seed);
      String rule = rules[seed % rules.length];
      var sets = new StringBuilder();
      for (int i = 0; i < 4; i++) {
        file(i + ".xml", RandomDocuments.document(random));
        int source = random.nextInt(5);
        String like = source == 4 ? "" : "like='" + source + ".xml'";
        sets.append("<files include='" + i + ".xml'>" + rule.replace("LIKE", like) + "</files>");
      }
      Path config = config(sets.toString());
      String label = "seed " + seed + ": " + sets;
      List<String> before = contents();
      int check = Cli.run("", "-c", "--config", config).status();
      Cli write = Cli.run("", "-w", "--config", config, "-j", 1 + seed % 2);
      assertThat(write.status()).as(label + write.err()).isZero();
      List<String> after = contents();
      assertThat(check).as(label).isEqualTo(after.equals(before) ? 0 : 1);
      assertThat(Cli.run("", "-c", "--config", config).status()).as(label).isZero();
      Cli.run("", "-w", "--config", config);
      assertThat(contents()).as(label).isEqualTo(after);
    }
  }

  private List<String> contents() throws IOException {
    List<String> contents = new ArrayList<>();
    for (int i = 0; i < 4; i++) {
      contents.add(Files.readString(folder.resolve(i + ".xml")));
    }
    return contents;
  }

  private static String like(String file, String source) {
    return files(file, " like='" + source + "'");
  }

  private static String files(String file, String options) {
    return "<files include='" + file + "'><rule record='s' keys='@n'" + options + "/></files>";
  }

  private Path config(String sets) throws IOException {
    return file(".xmlsort.xml", "<xmlsort>" + sets + "</xmlsort>");
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private static String list(String keys) {
    return "<r>" + keys.replaceAll("(\\S+) ?", "<s n='$1'/>") + "</r>";
  }
}
