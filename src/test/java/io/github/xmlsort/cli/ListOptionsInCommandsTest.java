package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The subcommands with siblings, headings, skipped elements and mixed content. */
class ListOptionsInCommandsTest {
  private static final String PAIRS = "--siblings attach";

  private MergeCall merge;

  @BeforeEach
  void useFolder(@TempDir Path folder) {
    merge = new MergeCall(folder);
  }

  @Test
  void mergedSiblingsKeepTheirNamespaces() throws IOException {
    String other =
        "<l xmlns='d' xmlns:n='N'><p>1</p><!--<x>--><v a='/>'><v><![CDATA[</v>]]><n:w/></v></v> <?pi <y>?><n:v/></l>";
    assertThat(merge.merged(PAIRS, "<l><p>2</p><v/></l>", other))
        .isEqualTo(
            "<l><p xmlns=\"d\">1</p><!--<x>--><v a='/>' xmlns=\"d\" xmlns:n=\"N\"><v><![CDATA[</v>]]><n:w/></v></v>"
                + " <?pi <y>?><n:v xmlns=\"d\" xmlns:n=\"N\"/><p>2</p><v/></l>");
  }

  @Test
  void aSiblingFromAnEntityNeverChangesItsNamespace() throws IOException {
    String doctype = "<!DOCTYPE l [<!ENTITY e '<v/>'>]>";
    Cli call =
        merge.run(PAIRS, doctype + "<l><p>1</p></l>", doctype + "<l xmlns='d'><p>2</p>&e;<w/></l>");
    assertThat(call.err()).contains("'v' is left out");
    assertThat(call.out()).doesNotContain("&e;");
  }

  @Test
  void mergedSiblingsAreTranscoded() throws IOException {
    String ascii = "<?xml version='1.0' encoding='US-ASCII'?><l><p>1</p></l>";
    assertThat(merge.merged(PAIRS, ascii, "<l><p>2</p><v a='é'>é</v></l>"))
        .endsWith("<p>2</p><v a='&#233;'>&#233;</v></l>");
    assertThat(merge.refusal(PAIRS, ascii, "<l><p>2</p><é/></l>")).contains("U+00E9 in a name");
  }

  @Test
  void whatNoRecordTakesAlongIsReported() throws IOException {
    String host = "<l><p>1</p><v/></l>";
    assertThat(merge.warning(PAIRS, host, "<l><t/><p>2</p><v/></l>"))
        .contains("'t' is left out")
        .doesNotContain(PAIRS);
    assertThat(merge.warning(PAIRS, host, "<l><p>2</p><v/>\n<!--c--></l>"))
        .contains("'c' is left out");
    assertThat(merge.warning(PAIRS, host, "<l><p>2</p>x<w/></l>")).contains("'w' is left out");
    assertThat(merge.warning("--comments headings", host, "<l>\n<!--h-->\n<!--c-->\n<p>2</p></l>"))
        .contains("'h' is left out");
    assertThat(merge.warning("--skip s", host, "<l><p>2</p><p>3</p><s><p>0</p></s></l>"))
        .contains("'s' is left out");
    assertThat(
            merge.warning(
                PAIRS + " -k . -u --remove-inputs -o out.xml", host, "<l><p>1</p><w/></l>"))
        .contains("no input is removed");
  }

  @Test
  void mergeMovesNoRecordIntoOrOutOfASentence() throws IOException {
    String list = "<l><p>1</p></l>";
    for (String sentence :
        new String[] {"<l>See <p>2</p></l>", "<l xml:space='preserve'><p>2</p></l>"}) {
      assertThat(merge.refusal("--mixed keep", list, sentence)).contains("b.xml", "--mixed keep");
      assertThat(merge.refusal("--mixed keep", sentence, list)).contains("a.xml", "--mixed keep");
    }
  }

  @Test
  void mergeNeverTellsPairsToGather() throws IOException {
    String a = "<d><p>a</p><v>1</v><p>c</p><v>3</v></d>";
    String b = "<d><p>b</p><v>2</v></d>";
    for (String pairs : new String[] {a, "<d><k/><p>1</p><!--c--><k/><p>2</p></d>"}) {
      assertThat(merge.refusal("", pairs, b))
          .contains("opens each pair", PAIRS)
          .doesNotContain("--gather");
    }
    assertThat(merge.warning("", "<d><p>a</p><v>1</v></d>", b)).contains("opens each pair", PAIRS);
    assertThat(merge.merged(PAIRS, a, b))
        .isEqualTo("<d><p>a</p><v>1</v><p>b</p><v>2</v><p>c</p><v>3</v></d>");
    assertThat(merge.refusal(PAIRS, "<d><p>a</p><v/>\n<!--c-->\n<p>b</p><v/></d>"))
        .contains("--comments attach")
        .doesNotContain("--gather");
    assertThat(merge.refusal(PAIRS, "<d><p>a</p>x<p>b</p></d>")).doesNotContain("--gather");
    assertThat(merge.refusal("", "<d><p>a</p>, <p>b</p></d>")).contains("--gather");
    assertThat(merge.refusal("", "<l><d><p/></d><d><p/></d></l>"))
        .contains("longer -r")
        .doesNotContain("--gather");
  }

  @Test
  void uniqRankAndMovingKeepPairsTogether() {
    String pairs = "<l><p>1</p><v>a</v><p>1</p><v>a</v><p>1</p><v>b</v><p>4</p><v>c</v></l>";
    assertThat(run(pairs, "uniq -r p --count " + PAIRS))
        .isEqualTo(
            "<l><p count=\"2\">1</p><v>a</v><p count=\"1\">1</p><v>b</v><p count=\"1\">4</p><v>c</v></l>");
    assertThat(run(pairs, "uniq -r p -k . --keep last " + PAIRS))
        .isEqualTo("<l><p>1</p><v>b</v><p>4</p><v>c</v></l>");
    String two = "<l><p>1</p><v>9</v><p>3</p><v>7</v></l>";
    assertThat(run(two, "rank -r p --value . --mode rank " + PAIRS))
        .isEqualTo("<l><p rank=\"1\">3</p><v>7</v><p rank=\"2\">1</p><v>9</v></l>");
    assertThat(
            run(two, "moving -r p --value . --window 2 " + PAIRS)
                .replaceAll(" moving_stddev=\".*?\"", ""))
        .isEqualTo("<l><p moving_mean=\"1\">1</p><v>9</v><p moving_mean=\"2\">3</p><v>7</v></l>");
  }

  @Test
  void keysAndStatsPassOverWhatIsSkipped() {
    String skipping = "<l><p>1</p><s><p>50</p></s><p>3</p></l>";
    for (String command : new String[] {"keys -r p", "stats -r p --value ."}) {
      assertThat(run(skipping, command + " --skip s"))
          .isEqualTo(run("<l><p>1</p><p>3</p></l>", command));
    }
  }

  @Test
  void eachOfSeveralSkipsHolds() {
    String skipped = "<a><p>2</p><p>1</p></a><b><p>2</p><p>1</p></b>";
    assertThat(run("<l><p>2</p><p>1</p>" + skipped + "</l>", "-r p --skip a --skip /l/b"))
        .isEqualTo("<l><p>1</p><p>2</p>" + skipped + "</l>");
  }

  private static String run(String input, String words) {
    Cli call = Cli.run(input, (Object[]) words.split(" ", -1));
    assertThat(call.err()).isEmpty();
    return call.out();
  }
}
