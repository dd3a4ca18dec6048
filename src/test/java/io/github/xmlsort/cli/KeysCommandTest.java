package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class KeysCommandTest {
  @TempDir Path folder;

  @Test
  void showsLinesAndKeysAfterTheirModifiers() {
    String in = "<l>\n<p a='x-1'><n>Z\t\\\n&#13;</n></p><!--c-->\n<p><n>A&amp;B</n></p></l>";
    assertThat(Cli.run(in, "keys", "-r", "p", "-k", "n;@a,field(2,'-')", "-i"))
        .isEqualTo(new Cli(0, "line\tn\t@a\n2\tz\\t\\\\\\n\\r\t1\n4\ta&b\t\n", ""));
  }

  @Test
  void noTableHoldsAControlCharacter() {
    String in = "<?xml version='1.1'?><l><p v='1'>&#27;[2J&#x7F;&#x9B;&#xA9;&#x11B;</p></l>";
    for (String form : new String[] {"tsv", "csv", "json"}) {
      String shown = "\\x1b[2J\\x7f\\x9b©ě".replace("x", form.equals("json") ? "u00" : "x");
      assertThat(Cli.run(in, "keys", "-r", "p", "--as", form).out()).contains(shown);
      assertThat(Cli.run(in, "stats", "-r", "p", "--value", "@v", "--by", ".", "--as", form).out())
          .contains(shown);
    }
  }

  @Test
  void listsRecordsThatCannotMove() {
    assertThat(Cli.run("<p>root</p>", "keys", "-r", "p").out()).isEqualTo("line\t.\n1\troot\n");
    assertThat(Cli.run("<l><!-- xmlsort:off --><p>a</p></l>", "keys", "-r", "p").out())
        .isEqualTo("line\t.\n1\ta\n");
  }

  @Test
  void jsonIsEscapedAndHasNoNameTwice() {
    String in = "<?xml version='1.1'?><l><p><line>\"&#1;\\</line></p><p/></l>";
    assertThat(Cli.run(in, "keys", "-r", "p", "-k", "line", "--as", "json").out())
        .isEqualTo(
            """
            [
              {"line": 1, "line_2": "\\"\\u0001\\\\"},
              {"line": 1, "line_2": ""}
            ]
            """);
    assertThat(Cli.run("<l/>", "keys", "-r", "p", "--as", "json").out()).isEqualTo("[]\n");
  }

  @Test
  void csvQuotesAndHoldsNoFormula() {
    String in = "<l><p a='=1,\"'/><p a=' +A1'/><p a='-5'/><p a='-5+A1'/><p a='x;=1'/></l>";
    assertThat(Cli.run(in, "keys", "-r", "p", "-k", "@a", "--as", "csv").out())
        .isEqualTo("line,'@a\n1,\"'=1,\"\"\"\n1,' +A1\n1,-5\n1,'-5+A1\n1,\"x;=1\"\n");
  }

  @Test
  void aTableIsUtf8AndCompressedByItsSuffix() throws IOException {
    Path in = folder.resolve("in.xml");
    Files.writeString(in, "<?xml version='1.0' encoding='ISO-8859-1'?><p>é</p>", ISO_8859_1);
    Path out = folder.resolve("out.tsv.gz");
    assertThat(Cli.run("", "keys", "-r", "p", "-o", out, in)).isEqualTo(new Cli(0, "", ""));
    try (var unzipped = new GZIPInputStream(Files.newInputStream(out))) {
      assertThat(new String(unzipped.readAllBytes(), UTF_8)).isEqualTo("line\t.\n1\té\n");
    }
  }

  @Test
  void aFailureLeavesTheOldFileAndATableNeverReplacesItsDocument() throws IOException {
    Path file = Files.writeString(folder.resolve("a.xml"), "<p/>");
    assertThat(Cli.run("<l><p/>", "keys", "-r", "p", "-o", file).status()).isEqualTo(2);
    assertThat(Cli.run("<l/>", "keys", "-r", "p", "--strict", "-o", file).status()).isEqualTo(2);
    assertThat(Cli.run("", "keys", "-r", "p", "-o", file, file).err()).contains("is the input");
    assertThat(file).hasContent("<p/>");
    assertThat(folder.toFile().list()).containsExactly("a.xml");
  }

  @Test
  void refusesWhatHasNoMeaningHere() {
    assertThat(Cli.run("", "keys", "-r", "a", "-r", "b").err()).contains("one -r", "'a|b'");
    assertThat(Cli.run("", "stats", "-r", "a", "--by", "k", "x", "y").err())
        .contains("one document");
    assertThat(Cli.run("", "keys").err()).contains("xmlsort keys --help");
  }

  @Test
  void severalFilesMakeOneTable() throws IOException {
    Path a = Files.writeString(folder.resolve("a.xml"), "<l/>");
    Path b = Files.writeString(folder.resolve("b.xml"), "<l><p>=1</p></l>");
    assertThat(Cli.run("", "keys", "-r", "p", "--raw", a, b, b))
        .isEqualTo(new Cli(0, "file,line,.\n" + (b + ",1,=1\n").repeat(2), ""));
    assertThat(Cli.run("", "keys", "-r", "q", a, b).err()).containsOnlyOnce("warning");
    assertThat(Cli.run("", "keys", "-r", "p", "-o", b, a, b).err()).contains("this is an input");
    assertThat(b).hasContent("<l><p>=1</p></l>");
  }

  @Test
  void jsonLinesHaveAnObjectEach() {
    assertThat(Cli.run("<l><p>a</p><p>b</p></l>", "keys", "-r", "p", "--as", "jsonl").out())
        .isEqualTo("{\"line\": 1, \".\": \"a\"}\n{\"line\": 1, \".\": \"b\"}\n");
  }

  @Test
  void theNameOfTheOutputChoosesNoForm() throws IOException {
    Path in = Files.writeString(folder.resolve("in.xml"), "<l><p>a</p></l>");
    Path out = folder.resolve("out.csv");
    assertThat(Cli.run("", "keys", "-r", "p", "-o", out, in).err()).contains("add --as csv");
    assertThat(out).hasContent("line\t.\n1\ta\n");
    assertThat(Cli.run("", "keys", "-r", "p", "--as", "tsv", "-o", out, in).err()).isEmpty();
    assertThat(Cli.run("", "compare", "-r", "p", "-o", folder.resolve("o.json.gz"), in, in).err())
        .contains("add --as json");
    assertThat(Cli.run("", "keys", "-r", "p", "--raw", "--as", "json", in).status()).isEqualTo(2);
  }
}
