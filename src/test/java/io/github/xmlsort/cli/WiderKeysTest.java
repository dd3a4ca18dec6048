package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Keys that look at the whole record or above it, and defaults, in each command. */
class WiderKeysTest {
  private static Cli run(String input, String arguments) {
    return Cli.run(input, (Object[]) arguments.split(" ", -1));
  }

  private static String list(List<String> records) {
    return "<l>" + String.join("", records) + "</l>";
  }

  @Test
  void contentGoesBySubstanceThenCommentsThenWhiteSpace() {
    List<String> rising =
        List.of(
            "<a/>",
            "<a> </a>",
            "<a> <!--x--></a>",
            "<a><!--y--></a>",
            "<a>\n<b/></a>",
            "<a><!--a--><c/></a>",
            "<a><d/></a>",
            "<a>xa</a>",
            "<a>x<!--a-->b</a>",
            "<a>xc</a>",
            "<a k=''>z</a>",
            "<a z='1' k='1'/>",
            "<a k='2'/>",
            "<a m='0'/>",
            "<a xmlns='urn:a'/>",
            "<ab/>");
    List<String> falling = new ArrayList<>(rising);
    Collections.reverse(falling);
    assertThat(run(list(falling), "-q -r l/* -k content() -u").out()).isEqualTo(list(rising));
    assertThat(run(list(rising), "-q -r l/* -k content(),desc").out()).isEqualTo(list(falling));
  }

  @Test
  void thePlaceOfACommentOrSpaceTellsRecordsApart() {
    String input =
        "<l><a> <!--c--><b/></a><a><!--c--> <b/></a><a><!--c--><b/> </a><a><b/><!--c--> </a></l>";
    assertThat(run(input, "-r a -k content() -u").out()).hasSameSizeAs(input);
    assertThat(run(input, "uniq -r a").out()).isEqualTo(input);
  }

  @Test
  void ignoringCaseLeavesNamesAlone() {
    assertThat(run("<l><a>X</a><A>x</A><a>x</a></l>", "-r l/* -k content() -u -i").out())
        .isEqualTo("<l><A>x</A><a>X</a></l>");
  }

  @Test
  void contentIsReadAfterInnerListsAndWithoutSiblings() {
    assertThat(run("<l><a><c/><d/></a><a><e/><b/></a></l>", "-r * -k content() --recursive").out())
        .isEqualTo("<l><a><b/><e/></a><a><c/><d/></a></l>");
    assertThat(
            run(
                    "<l><k>b</k><x/><k>a</k><z/><k>a</k><y/></l>",
                    "-r k -k content() --siblings attach")
                .out())
        .isEqualTo("<l><k>a</k><z/><k>a</k><y/><k>b</k><x/></l>");
  }

  @Test
  void innerRecordsAreToldApartByTheirLastElement() {
    String same = "<b/>".repeat(100);
    String shorter = "<a>" + same + "<d/></a>";
    String longer = "<a>" + same + "<c/>" + same.repeat(5) + "</a>";
    String sorted = "<l><a>" + longer + shorter + "</a></l>";
    for (String inside : List.of(shorter + longer, longer + shorter + longer)) {
      assertThat(run("<l><a>" + inside + "</a></l>", "-r a -k content() --recursive -u").out())
          .isEqualTo(sorted);
    }
  }

  @Test
  void contentIsShownAsMarkup() {
    String input = "<l><a y='2' x='&lt;'>\n<b/><!--c-->t</a><a/></l>";
    String shown = "<a x=\"&lt;\" y=\"2\"><b/>t</a>";
    assertThat(run(input, "keys -r a -k content()").out()).contains("1\t" + shown + "\n");
    assertThat(run(input, "-c -r a -k content()").err())
        .contains("'<a/>' belongs before '" + shown + "'");
  }

  @Test
  void heldRecordsSeeTheirAncestors() {
    String input = "<l k='m'><p k='z'/><p><p k='n'/><p/></p><g k='b'><p k='c'/><p/></g></l>";
    assertThat(run(input, "-q -r p -k ./@k|../@k|../../@k --recursive").out())
        .isEqualTo("<l k='m'><p><p/><p k='n'/></p><p k='z'/><g k='b'><p/><p k='c'/></g></l>");
  }

  @Test
  void aParentProvesNoDuplicateWhereTheKeysAskForMore() {
    assertThat(
            run("<l k='m'><p>1</p><p>2</p><p i='1'/><p i='1'/></l>", "-r p -k ../@k;@i -u").out())
        .isEqualTo("<l k='m'><p>1</p><p>2</p><p i='1'/></l>");
  }

  @Test
  void inAMergeEachRecordHasItsOwnParent(@TempDir Path folder) throws IOException {
    Path one = Files.writeString(folder.resolve("1.xml"), "<l k='b'><p>1</p></l>");
    Path two = Files.writeString(folder.resolve("2.xml"), "<l k='a'><p>2</p></l>");
    assertThat(Cli.run("", "merge", "-r", "p", "-k", "../@k", one, two).out())
        .isEqualTo("<l k='b'><p>2</p><p>1</p></l>");
  }

  @Test
  void aDefaultIsANumberLikeAnyOther() {
    String input = "<l><p v='3'/><p/><p v='9'/></l>";
    Cli ranked = run(input, "rank --strict -r p --value @v,default(5)");
    assertThat(ranked.out())
        .isEqualTo(
            "<l><p v='9' percentile=\"1\"/><p percentile=\"0.66667\"/><p v='3' percentile=\"0.33333\"/></l>");
    Cli summed = run(input, "stats --strict -r p --value @w,default(5) --by @g,default(none)");
    assertThat(summed.err()).isEmpty();
    assertThat(summed.out()).contains("\nnone\t").endsWith("\t5\t5\t3\n");
  }

  @Test
  void explainsThem() {
    assertThat(run("", "--explain -r p -k ../../@k,default(x),upper;content();.,order(a*)").out())
        .contains(
            "the attribute k of the parent of the parent of the record, or 'x' if that is empty, in upper case",
            "the whole of the record",
            "in glob(...) it stands for any text");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '"',
      textBlock =
          """
      a[b='2']/c        # y
      a[b='3']/c        # y
      a[b[1]='3']/c     # z
      a[b='3'][2]/c     # z
      a[2][b='1']/c     # ""
      a[d]/c            # z
      a[not(b='1')]/c   # y
      a[d/b='4']/c      # z
      a[b='4']/c        # ""
      a[b/@k='v']/c     # y
      count(b)          # 5
      count(./a|a|@k)   # 4
      count(a[b='3'])   # 2
      count(e)          # 0
      text()            # st
      a[d]/text()       # u
      """)
  void pathsTestChildrenCountAndTakeOwnText(String key, String value) {
    String record =
        "<p>s<a><b>1</b><c>x</c></a><a><c>y</c>%s<b k='v'>2</b><b><![CDATA[3]]></b></a>"
            + "t<a><b>&#51;</b>u<d><b>4</b></d><c>z</c></a></p>";
    String spanningTapes = record.formatted("<f/>".repeat(100_000));
    String document = list(List.of(record.formatted(""), spanningTapes, record.formatted("")));
    assertThat(run(document, "keys -q -r p -k " + key).out())
        .endsWith(("\n1\t" + value).repeat(3) + "\n");
  }

  @Test
  void aCountIsANumberAndAloneProvesNoRepeat() {
    String ten = "<p>" + "<a/>".repeat(10) + "</p>";
    String two = "<p><a/><a/></p>";
    assertThat(run(list(List.of(ten, two, two, "<p id='1'/>")), "-q -r p -k @id;count(a) -u").out())
        .isEqualTo(list(List.of(two, two, ten, "<p id='1'/>")));
    assertThat(run(list(List.of(two, two)), "-r p -k count(b)").err()).doesNotContain("nothing");
    assertThat(run(list(List.of(two, two)), "-r p -k count(b) -u").err())
        .contains("matches nothing");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-j 1", "-j 4", "-j 4 -m 1M", "-j 4 --recursive"})
  void positionReversesALongList(String options) {
    List<String> records = new ArrayList<>();
    for (int i = 0; i < 300_000; i++) {
      records.add("<p>the record " + i + "</p>");
    }
    String document = list(records);
    Collections.reverse(records);
    assertThat(run(document, "-r p -k position(),desc " + options).out().equals(list(records)))
        .isTrue();
  }

  @Test
  void positionStartsAnewInEachList() {
    String document = "<l><p>a<p>1</p><p>2</p></p><p>b</p><x/><p>c</p><p>d</p></l>";
    assertThat(run(document, "-q -r p -k position(),desc --recursive").out())
        .isEqualTo("<l><p>b</p><p>a<p>2</p><p>1</p></p><x/><p>d</p><p>c</p></l>");
    assertThat(run(document, "keys -q -r p -k position()").out())
        .endsWith("\n1\t1\n1\t2\n1\t1\n1\t2\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"merge FILE FILE", "compare FILE FILE", "--like FILE FILE"})
  void positionIsRefusedAcrossFiles(String command, @TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("a.xml"), "<l><p/></l>");
    assertThat(run("", command.replace("FILE", file.toString()) + " -r p -k position()").err())
        .contains("position() is not supported");
  }
}
