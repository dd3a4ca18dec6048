package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeWrapTest {
  private MergeCall merge;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    merge = new MergeCall(folder);
  }

  @Test
  void rootsAreSortedWithAnyOptions() throws IOException {
    for (String options :
        new String[] {
          "",
          " --sort",
          " -m 1K",
          " --gather",
          " --siblings attach",
          " --recursive",
          " --mixed keep",
          " --comments headings",
          " --blank-lines split"
        }) {
      assertThat(
              merge.merged(
                  "--wrap l" + options,
                  "<p>2</p>\n",
                  "<?xml version='1.0'?>\n<p xmlns='u'>3</p>\n\n",
                  "<p>1</p>"))
          .as(options)
          .isEqualTo("<l>\n<p>1</p>\n<p>2</p>\n<p xmlns='u'>3</p>\n</l>\n");
    }
    assertThat(merge.merged("--wrap p -r q", "<p><q>2</q><q>1</q></p>"))
        .isEqualTo("<p>\n<p><q>1</q><q>2</q></p>\n</p>");
  }

  @Test
  void theRootsNeedNoPath() {
    assertThat(Cli.run("<q n='1'/>", "merge", "--wrap", "l", "-k", "@n", "-"))
        .isEqualTo(new Cli(0, "<l>\n<q n='1'/>\n</l>", ""));
  }

  @Test
  void theFirstFileGivesThePrologAndItsDoctypeNamesTheNewRoot() throws IOException {
    String prolog =
        "\uFEFF<?xml version='1.0'?>\r\n<!--<!DOCTYPE p>--><!DOCTYPE %s[<!ENTITY e '1'>]>\r\n";
    String other = "<!DOCTYPE p [<!ENTITY e '1'>]><p>&e;</p>";
    assertThat(merge.merged("--wrap all", prolog.formatted("p") + "<p>2</p>\r\n<?end?>", other))
        .isEqualTo(
            prolog.formatted("all") + "<all>\r\n<p>&e;</p>\r\n<p>2</p>\r\n</all>\r\n<?end?>");
    assertThat(merge.refusal("--wrap all", "<p/>", other))
        .contains("the entity 'e' is not declared");
    assertThat(merge.refusal("--wrap l", "<!DOCTYPE p [<!ATTLIST l xmlns CDATA 'u'>]><p/>"))
        .contains("which the records would inherit");
  }

  @Test
  void allIsWrittenInTheFirstFilesEncoding() throws IOException {
    String declaration = "<?xml version='1.0' encoding='ISO-8859-1'?>";
    byte[] latin = (declaration + "<p>a</p>").getBytes(ISO_8859_1);
    assertThat(merge.merged("--wrap l", latin, "\uFEFF<p>€</p>".getBytes(UTF_16LE)))
        .isEqualTo(declaration + "<l>\n<p>a</p>\n<p>&#8364;</p>\n</l>");
    assertThat(merge.refusal("--wrap я", latin)).contains("cannot be written in ISO-8859-1");
  }

  @Test
  void commentsAroundARootComeAlongOrAreReported() throws IOException {
    String a = "<!--a-->\n<p>2</p>\n";
    String b = "<!--b-->\n<p>1</p> <!--c-->\n";
    for (String siblings : new String[] {"", " --siblings attach"}) {
      assertThat(merge.merged("--wrap l --comments attach" + siblings, a, b))
          .isEqualTo("<l>\n<!--b-->\n<p>1</p> <!--c-->\n<!--a-->\n<p>2</p>\n</l>\n");
      assertThat(merge.warning("--wrap l" + siblings, a, b))
          .contains("the comment 'b' is left out");
      assertThat(merge.warning("--wrap l" + siblings, a, "<p/><?end?>")).contains("is left out");
      assertThat(merge.merged("--wrap l" + siblings, a, a))
          .isEqualTo("<!--a-->\n<l>\n<p>2</p>\n<p>2</p>\n</l>\n");
    }
  }

  @Test
  void inputsAreRemovedOnlyIfNothingIsLost() throws IOException {
    String options = "--wrap l -k @k -u --remove-inputs -o out.xml";
    assertThat(merge.warning(options, "<p k='1'/>", "<p k='1'>x</p>"))
        .contains("no input is removed");
    assertThat(merge.warning(options, "<p k='1'/>", "<!--x--><p k='2'/>"))
        .contains("no input is removed");
    merge.merged(options, "<p k='1'/>", "\n<p k='1'/>\n");
    assertThat(merge.names()).containsExactly("out.xml");
    assertThat(merge.file("out.xml")).hasContent("<l>\n<p k='1'/>\n</l>");
  }

  @Test
  void aBadNameOrARootThatIsNoRecordIsRefusedBeforeAnyOutput() throws IOException {
    for (String name : new String[] {"", "a b", "1a", "x:l", "<l>"}) {
      Cli call = Cli.run("<p/>", "merge", "-r", "p", "--wrap", name, "-");
      assertThat(call.err()).as(name).contains("--wrap takes an element's name");
    }
    for (String other : new String[] {"<l><p/></l>", "<!-- xmlsort:off --><p/>"}) {
      Cli call = merge.run("--wrap l", "<p/>", other);
      assertThat(call.err()).contains("b.xml:1:", "--wrap takes each root as a record");
      assertThat(call.out()).isEmpty();
    }
    assertThat(merge.refusal("", "<p>1</p>", "<p>2</p>")).contains("--wrap NAME");
  }
}
