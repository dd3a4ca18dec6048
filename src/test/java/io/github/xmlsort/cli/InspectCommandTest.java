package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InspectCommandTest {
  @Test
  void showsRecordsKeysAndACommand() {
    String in =
        """
        <l>
          <p n='1'><day>2024-01-31</day><tag>a</tag><tag>b</tag></p>
          <p n='1'><day>2023-05-06</day><tag> </tag></p>
          <p n='1'><day>2022-05-06</day></p>
        </l>
        """;
    assertThat(Cli.run(in, "inspect").out())
        .isEqualTo(
            """
            (standard input): 10 elements, in UTF-8

            p: 3 records, at /l/p
              key  type    filled  sample
              @n   number    100%  1
              day  date      100%  2024-01-31
              tag  text       33%  a

            tag: 3 records in 2 parents, at /l/p/tag
              key  type    filled  sample
              .    text       66%  a

            This format is not known, so the order may have a meaning here, as where the first match wins.
            If it has none, this in .xmlsort.xml keeps the file sorted:
              <files include="**/FILE">
                <rule record="p" keys="day,date"/>
              </files>
            A command to start from, which prints the sorted document and changes no file:
              xmlsort -r p -k day,date
            """);
  }

  @Test
  void pathsAreAsLongAsItTakesToMeanOneThing() {
    String in = "<l><a><p id='1'><q id='x'/></p><p id='2'/></a><b><p/></b></l>";
    assertThat(Cli.run(in, "inspect").out()).contains("xmlsort -r a/p -k ./@id,num\n");
  }

  @Test
  void twoSectionsAreNotTheRecords() {
    String section = "<s>" + "<p>text</p>".repeat(20) + "</s>";
    assertThat(Cli.run("<l>" + section + section + "</l>", "inspect").out()).contains("-r p -k .");
  }

  @Test
  void describesTheRecordsThatAreAskedFor() {
    String in = "<l><p k='a'/><p k='b'/><p/><q/><q/></l>";
    assertThat(Cli.run(in, "inspect", "-r", "p[@k]").out())
        .contains("2 records", "100%", "-r 'p[@k]' -k @k")
        .doesNotContain("/q");
    assertThat(Cli.run(in, "inspect", "-r", "pp").err()).contains("did you mean 'p'");
  }

  @ParameterizedTest
  @CsvSource({"59, <a>1</a><a>2</a>", "60, <a>2</a>", "999, <a>2</a>"})
  void theCommandRunsAtAnyDepthAndSortsAsDeepAsAPathReaches(int depth, String expected) {
    String in = "<a>".repeat(depth) + "<a>2</a><a>1</a>" + "</a>".repeat(depth);
    List<String> lines = Cli.run(in, "inspect").out().lines().toList();
    Object[] words = lines.get(lines.size() - 1).replace("  xmlsort ", "").split(" ");
    Cli sort = Cli.run(in, words);
    assertThat(sort.status()).isZero();
    assertThat(sort.out()).contains(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <plist><dict><key>a</key><true/><key>b</key><true/></dict></plist>  | xmlsort --preset plist
          <Project><ItemGroup/><ItemGroup/></Project>                         | xmlsort --preset nuget
          <svg><rect id='b'/><rect id='a'/></svg>                             | later shapes cover earlier ones.
          <l><k>b</k><v>long one</v><v>long two</v><k>a</k><v>three</v></l>   | xmlsort -r k -k . --siblings attach
          <l><k>b</k><v>1</v><k>a</k><v>2</v><total>3</total></l>             | k takes turns with other elements, which may belong to it.
          <l><p>b</p><p>a</p><note/><p>d</p><p>c</p><note/><p>e</p></l>       | p takes turns with other elements, which may belong to it.
          <l><s>Do <w>not</w> <w>ever</w></s></l>                             | w stands among text.
          <l><p>Then this.</p><p>And that.</p></l>                            | p holds the paragraphs of a text.
          <l xml:space='preserve'><w>b</w><w>a</w></l>                        | w is under xml:space="preserve".
          <l><schema xmlns='http://www.w3.org/2001/XMLSchema'><e n='b'/><e n='a'/></schema></l>                 | e is a part of a schema.
          <l><schema xmlns='http://www.w3.org/2001/XMLSchema'><e n='b'/><e n='a'/></schema><p>b</p><p>a</p></l> | xmlsort -r p -k .
          """)
  void suggestsNothingThatWouldHarmTheFile(String in, String lastLine) {
    List<String> lines = Cli.run(in, "inspect").out().lines().toList();
    assertThat(lines.get(lines.size() - 1).strip()).isEqualTo(lastLine);
  }

  @Test
  void saysSoIfNothingRepeats() {
    assertThat(Cli.run("<a><b/></a>", "inspect").out()).contains("No element repeats");
  }

  @Test
  void samplesAreShortAndCannotSteerATerminal() {
    String in = "<?xml version='1.1'?><l><p>a&#27;[2J&#x202E;\n" + "é".repeat(500) + "</p><p/></l>";
    assertThat(Cli.run(in, "inspect").out())
        .contains("  a\\u001B[2J\\u202E " + "é".repeat(26) + "...\n");
  }

  @Test
  void saysWhenItLeftPathsOut() {
    var in = new StringBuilder("<l><p/>");
    for (int i = 0; i < 9_998; i++) {
      in.append("<e").append(i).append("/>");
    }
    assertThat(Cli.run(in + "<p/></l>", "inspect").out()).doesNotContain("left out");
    assertThat(Cli.run(in + "<x><y>a</y></x><p/></l>", "inspect").out())
        .contains("10,003 elements", "left out", "p: 2 records");
  }
}
