package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeCommandTest {
  private final MergeCall merge;

  MergeCommandTest(@TempDir Path folder) {
    merge = new MergeCall(folder);
  }

  @Test
  void recordsBringTheirWhiteSpaceAndTiesKeepTheOrderOfTheFiles() throws IOException {
    assertThat(
            merge.merged("", "<l>\n <p a=''>2</p>\n</l>\n", "<l>\t<p>1</p>\r\n<p b=''>2</p> </l>"))
        .isEqualTo("<l>\t<p>1</p>\n <p a=''>2</p>\r\n<p b=''>2</p>\n</l>\n");
  }

  @Test
  void theFirstFileWithRecordsGivesTheSurroundings() throws IOException {
    assertThat(
            merge.merged(
                "",
                "<l v='1'><h/><in/></l>",
                "<l v='1'><h/><in><p>2</p></in><!--c--></l>",
                "<l><in><p>1</p></in></l>",
                "<l/>"))
        .isEqualTo("<l v='1'><h/><in><p>1</p><p>2</p></in><!--c--></l>");
  }

  @Test
  void aPathThatMatchesInNoFileGivesTheFirstAndOneWarning() throws IOException {
    Cli cli = merge.run("-r prson", "<l><person/></l>", "<l/>");
    assertThat(cli.out()).isEqualTo("<l><person/></l>");
    assertThat(cli.err())
        .containsOnlyOnce("'prson' matches nothing; did you mean 'person'?")
        .doesNotContain("left out");
  }

  @Test
  void unsortedInputIsRefusedWithItsPlaceUnlessAskedToSort() throws IOException {
    Object[] files = {"<l><p>2</p></l>", "<l><p>3</p>\n<p>1</p></l>"};
    assertThat(merge.refusal("", files))
        .contains("b.xml:2:1: not sorted: '1' belongs before '3'", "--sort");
    assertThat(merge.merged("--sort", files)).isEqualTo("<l>\n<p>1</p><p>2</p><p>3</p></l>");
  }

  @Test
  void severalListsAreRefused() throws IOException {
    String one = "<l><p>1</p></l>";
    for (String two :
        List.of(
            "<l><p/><x/>\n<p/></l>",
            "<l><p/><!---->\n<p/></l>",
            "<l><g><p/></g><g>\n<p/></g></l>")) {
      assertThat(merge.refusal("", one, two)).contains("b.xml:2:1: a second list");
      assertThat(merge.refusal("--sort", two, one)).contains("a.xml:2:1: a second list");
    }
    assertThat(merge.refusal("-r q --gather", "<l><p/><q/></l>")).contains("a second list");
    assertThat(merge.refusal("-r q", one, "<l><q/></l>")).contains("b.xml:1:4", "another rule");
  }

  @Test
  void attachedCommentsComeAlongAndOnlyHeadingsAreLeftOut() throws IOException {
    String a = "<l>\n<!--2-->\n<p>2</p>\n</l>";
    String b = "<l>\n<!---1- -->\n<p>1</p> <!--one--><!---->\n<p>3</p> <!--three-->\n</l>";
    assertThat(merge.merged("--comments attach", a, b))
        .isEqualTo(
            "<l>\n<!---1- -->\n<p>1</p> <!--one--><!---->\n<!--2-->\n<p>2</p>\n<p>3</p> <!--three-->\n</l>");
    assertThat(merge.warning("--comments attach", a, "<l>\n<!--head-->\n\n<!--x-->\n<p>1</p></l>"))
        .contains("b.xml:2:1: warning: the comment 'head' is left out");
    assertThat(merge.warning("--comments attach", a, "<l><p>1</p><!--x-->\n<!--foot--></l>"))
        .contains("b.xml:2:1: warning: the comment 'foot' is left out");
    assertThat(merge.warning("--comments attach", a, "<l><!--2-->\n\n<p>1</p></l>"))
        .contains("the comment '2'");
  }

  @Test
  void whatStandsBetweenGatheredRecordsKeepsItsPosition() throws IOException {
    assertThat(
            merge.merged(
                "--gather", "<l><p>1</p> <x/> <p>5</p></l>", "<l><p>2</p><x/><p>3</p></l>"))
        .isEqualTo("<l><p>1</p> <x/><p>2</p><p>3</p> <p>5</p></l>");
    assertThat(merge.merged("--gather -u -k .", "<l><p>1</p><p>1</p><x/><p>1</p></l>"))
        .isEqualTo("<l><p>1</p><x/></l>");
  }

  @Test
  void listsInsideRecordsAreSorted() throws IOException {
    assertThat(
            merge.merged(
                "-r i", "<l><p><i>3</i><i>1</i></p></l>", "<l><p><!--c--><i>2</i></p></l>"))
        .isEqualTo("<l><p><i>1</i><i>3</i></p><p><!--c--><i>2</i></p></l>");
  }

  @Test
  void whatTheFirstFileLacksIsLeftOutWithAWarning() throws IOException {
    String first = "<l><h><a>1</a><b>2</b></h><h><a>3</a><b>4</b></h><g n='1'/><g><p/></g></l>";
    Map<String, String> others =
        Map.of(
            "<l v='2'><g><p/></g></l>", "the attribute 'v' of 'l'",
            "<l><g n='1'><p/></g></l>", "the attribute 'n' of 'g'",
            "<m><g><p/></g></m>", "the element 'm'",
            "<l><h><a>1</a><b>4</b></h><g><p/></g></l>", "the element 'h'",
            "<l><g n='1'/><g n='1'/><g><p/></g></l>", "the element 'g'",
            "<l><g><p/>some\n text</g></l>", "the text 'some text'",
            "<l><g><p/></g></l><?pi x?>", "the processing instruction '<?pi x?>'",
            "<!DOCTYPE l [<!--why-->]><l><g><p/></g></l>", "the DOCTYPE's remark '<!--why-->'",
            "<l><g><p/><!--xmlsort:off--></g></l>", "the comment 'xmlsort:off'");
    for (var other : others.entrySet()) {
      assertThat(merge.warning("", first, other.getKey()))
          .contains("b.xml:1:", other.getValue() + " is left out", "a.xml");
    }
    assertThat(merge.refusal("--strict", "<l><x/></l>", first))
        .contains("a.xml:1:4: this whole file is left out", "the element 'x'");
  }

  @Test
  void theWarningNamesTheLargestThingThatIsLeftOut() throws IOException {
    String first = "<l><p/></l>";
    assertThat(merge.warning("", first, "<l v='a long value'><!--c--><x/><y><z/></y><p/></l>"))
        .contains("the element 'y' is left out");
    assertThat(merge.warning("", first, "<l v='1'><p/></l>", "<l><x/><p/></l>"))
        .contains("c.xml:1:4: warning: the element 'x' is left out", "(2 times");
    assertThat(merge.warning("", first, "<l v='1'/>"))
        .contains("b.xml:1:1: warning: this whole file is left out", "the attribute 'v' of 'l'")
        .doesNotContain("name this file first");
  }

  @Test
  void aRootThatIsARecordIsNeverLost() throws IOException {
    String root = "<p n='1'><c/></p>";
    String list = "<l><p/></l>";
    for (String other : List.of("<p n='2'><c/></p>", "<p/>", root)) {
      Cli cli = merge.run("-q", root, other);
      assertThat(cli.status()).isEqualTo(Command.ERROR);
      assertThat(cli.out()).isEmpty();
      assertThat(cli.err()).contains("b.xml:1:1: the record 'p' would be lost", "root");
    }
    assertThat(merge.refusal("", list, root)).contains("b.xml:1:1: the record 'p'");
    assertThat(merge.refusal("-o out.xml --remove-inputs", root, list)).contains("a.xml:1:1:");
    assertThat(merge.names()).containsExactly("a.xml", "b.xml");
    assertThat(merge.run("", root).out()).isEqualTo(root);
  }

  @Test
  void aRootThatIsARecordMayHoldTheListIfTheFirstFileHasTheSame() throws IOException {
    String first = "<p n='1'><p>2</p></p>";
    assertThat(merge.merged("--recursive", first, "<p n='1'><p>1</p></p>", "<p n='1'/>"))
        .isEqualTo("<p n='1'><p>1</p><p>2</p></p>");
    assertThat(merge.refusal("--recursive", first, "<p n='2'><p>1</p></p>"))
        .contains("b.xml:1:1: the record 'p' would be lost");
  }

  @Test
  void aRecordThatCannotMoveIsNeverLost() throws IOException {
    String off = "<l><p>1</p><!--xmlsort:off-->\n<p>9</p></l>";
    String entity = "<!DOCTYPE l [<!ENTITY e '<p>9</p>'>]><l><p>1</p>&e;</l>";
    String list = "<l><p>2</p></l>";
    assertThat(merge.refusal("", list, off)).contains("b.xml:2:1: the record 'p' would be lost");
    assertThat(merge.refusal("", list, entity)).contains("b.xml:1:", "would be lost");
    assertThat(merge.refusal("", "<l><!--xmlsort:off--><p/></l>", list)).contains("a.xml:1:22");
    assertThat(merge.merged("", off, list)).contains("<p>2</p>", "<p>9</p>");
    assertThat(merge.merged("", off, off)).containsOnlyOnce("<p>9</p>");
  }

  @Test
  void twoRulesAreToldThePathThatJoinsThem() throws IOException {
    assertThat(merge.refusal("-r q", "<l><p/><q/></l>")).contains("'p|q'");
    assertThat(merge.refusal("-r q", "<l><q/></l>", "<l><p/></l>")).contains("'q|p'");
    assertThat(merge.refusal("-r q", "<l><g><p/></g><q/></l>")).doesNotContain("|");
  }

  @Test
  void marksDeclarationsAndWhiteSpaceDoNotCount() throws IOException {
    String first = "<!--a b--><l x='1' y='2'><h k='v'>t u</h><p>1</p></l>";
    String other =
        "\uFEFF<?xml version='1.0'?>\n<!DOCTYPE l [<!ENTITY e '<!--t-->'>]><!-- a\nb -->"
            + "<l y=\"2\" x='1' xmlns:n='u'>\n<p>2</p><h k='&#118;'> <![CDATA[t]]>  u </h></l>";
    assertThat(merge.merged("", first, other)).isEqualTo(first.replace("</l>", "\n<p>2</p></l>"));
  }

  @Test
  void longTextIsComparedWholeWhereverBlocksEnd() throws IOException {
    String text = "wörd  ".repeat(100_000);
    String first = "<l><t>" + text + "</t><p/></l>";
    assertThat(merge.warning("", first, "<l><p>abc</p><t>" + text + "</t></l>")).isEmpty();
    assertThat(merge.warning("", first, "<l><p/><t>" + text + "s</t></l>"))
        .contains("'t' is left out");
  }

  @Test
  void eachCauseIsWarnedOfOnce() throws IOException {
    String err =
        merge.warning(
            "-k .,num", "<l><p>x</p></l>", "<l a=''><p>y</p></l>", "<l b=''><p>z</p></l>");
    assertThat(err.lines()).hasSize(2);
    assertThat(err)
        .contains(
            "a.xml:1:4: warning: the value 'x'", "(3 times", "b.xml:1:1: warning", "(2 times");
  }

  @Test
  void droppingIsGuardedByAllFilesTogether() throws IOException {
    assertThat(merge.merged("-u -k .", "<l><p/><p>1</p></l>", "<l><p/><p b=''>1</p></l>"))
        .isEqualTo("<l><p/><p/><p>1</p></l>");
    assertThat(merge.refusal("-u -k @id;. -o out.xml", "<l><p ID='1'/></l>", "<l><p ID='1'/></l>"))
        .contains("a.xml", "'@id' matches nothing");
    assertThat(merge.names()).containsExactly("a.xml", "b.xml");
  }

  @Test
  void namesComeFromArgumentsListsAndStandardInput() throws IOException {
    Path a = Files.writeString(merge.file("a"), "<l><p a=''/></l>");
    Path b = Files.writeString(merge.file("b b"), "<l><p b=''/></l>");
    Path list = Files.writeString(merge.file("list"), b + "\r\n\n" + a);
    assertThat(Cli.run("<l><p/></l>", "merge", "-r", "p", "--files-from", list, "-").out())
        .isEqualTo("<l><p/><p b=''/><p a=''/></l>");
    assertThat(Cli.run(a + "\0" + b + "\0", "merge", "-r", "p", "--files-from", "-").out())
        .isEqualTo("<l><p a=''/><p b=''/></l>");
    assertThat(Cli.run("", "merge", "-r", "p", "--files-from", "-").err())
        .contains("names no files");
    assertThat(Cli.run("", "merge", "-r", "p", "-", "-").err()).contains("only once");
    assertThat(merge.refusal("--files-from absent.xml")).contains("absent.xml: cannot read");
  }

  @Test
  void aBadFileIsNamed() throws IOException {
    assertThat(merge.refusal("", "<l><p/></l>", "<l><p/>\n</m>")).contains("b.xml:2:");
    assertThat(merge.refusal("", "<l><p/></l>", "")).contains("b.xml", "empty");
    assertThat(merge.refusal("absent.xml", "<l><p/></l>")).contains("absent.xml: cannot read");
  }
}
