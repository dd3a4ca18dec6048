package io.github.xmlsort.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.internal.command.init.Init;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LenientTest {
  private static final String LOG = "<p k='2'/>\n<p k='1'/>\n";
  private static final String SORTED_LOG = "<p k='1'/>\n<p k='2'/>\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          <l>%s%s</l>   | <p>&#55357;&#56832;</p> | <p>ﬁ</p>     | 1:7: warning: '&#55357;&#56832;' is one character
          <l>%s%s</l>   | <p>&#27;</p>            | <p>&#0;</p>  | 1:7: warning: '&#27;' refers to a control
          <l>%s%s</l>   | <u:p>b</u:p>            | <v:p>a</v:p> | 1:4: warning: the prefix 'u' is not declared
          <l>%s%s</l>   | <p>&nbsp;</p>           | <p>&b;</p>   | 1:7: warning: the entity 'nbsp' is not declared
          <!--c-->%s %s | <p>b</p>                | <p>a</p>     | 1:18: warning: 'p' is a second root
          """)
  void eachKindIsAnErrorThatNamesTheFlagOrElseOneWarning(
      String form, String second, String first, String warning) {
    String document = form.formatted(second, first);
    Cli refused = Cli.run(document, "-r", "p");
    assertThat(refused.status()).isEqualTo(Command.ERROR);
    assertThat(refused.err()).endsWith(", or accept it with --lenient\n");

    Cli accepted = lenient(document, "-r", "p");
    assertThat(accepted.out()).isEqualTo(form.formatted(first, second));
    assertThat(accepted.err()).contains(warning).hasLineCount(1);
    assertThat(lenient(document, "-r", "p", "-c").status()).isEqualTo(1);
    assertThat(lenient(accepted.out(), "-r", "p", "-c").status()).isZero();
    assertThat(lenient(document, "-r", "p", "--strict").status()).isEqualTo(Command.ERROR);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<l>&#55357;</l>",
        "<l>&#56832;&#55357;</l>",
        "<l>&#55357; &#56832;</l>",
        "<l>&#xFFFE;</l>",
        "<l>\0</l>",
        "<l\7/>",
        "<l k=''\7/>",
        "<l><?pi \7?></l>",
        "<l/>\7",
        "<l>a & b</l>",
        "<l/>text",
        "<l/>&#27;",
        "<l/><![CDATA[]]>",
        "<l/></l>",
        "<l/><?xml version='1.0'?><l/>",
        "<l/><!DOCTYPE l><l/>",
        "<xmlns:l/>",
        "<!DOCTYPE l [<!ENTITY e '&#27;'>]><l/>",
        "<!DOCTYPE l [<!ATTLIST l k CDATA '&u;'>]><l/>",
        "<!--nothing-->"
      })
  void otherFaultsStayErrorsAndDoNotNameTheFlag(String document) {
    for (Cli cli : new Cli[] {Cli.run(document, "-r", "p"), lenient(document, "-r", "p")}) {
      assertThat(cli.status()).isEqualTo(Command.ERROR);
      assertThat(cli.err()).contains("not well-formed").doesNotContain("lenient");
    }
  }

  @Test
  void aPairEqualsItsCharacterAndNothingElseIsTakenForARepeat() {
    String distinct =
        "<p>😀</p><p>a&#0;</p><p>a</p><p>a&#0;&#3;b</p><p>a<b/></p><p><u:q/></p><p><v:q/></p>"
            + "<p><q/></p><p>&x;</p><p>&amp;x;</p>";
    String document = "<l>" + distinct + "<p>&#xD83D;&#xDE00;</p></l>";
    String out = lenient(document, "-r", "p", "-k", "content()", "-u").out();
    assertThat(out).hasSameSizeAs("<l>" + distinct + "</l>").doesNotContain("D83D");
  }

  @Test
  void anUndeclaredPrefixIsInNoNamespace() {
    String document = "<l xmlns='urn:d'><u:p>b</u:p><u:p>a</u:p></l>";
    String sorted = "<l xmlns='urn:d'><u:p>a</u:p><u:p>b</u:p></l>";
    assertThat(lenient(document, "-r", "{}p").out()).isEqualTo(sorted);
    assertThat(lenient(document, "-r", "u:p").out()).isEqualTo(sorted);
    assertThat(lenient(document, "-r", "{urn:d}p").out()).isEqualTo(document);
    assertThat(lenient("<l><p u:count='7'/></l>", "uniq", "-r", "p", "--count").out())
        .isEqualTo("<l><p u:count='7' count=\"1\"/></l>");
  }

  @Test
  void aControlCharacterAsItselfGetsOneWarning() {
    Cli sorted =
        lenient(
            "<l><!--\7--><p k='\2'>\33</p><p k='\1'><![CDATA[\7]]></p></l>", "-r", "p", "-k", "@k");
    assertThat(sorted.out())
        .isEqualTo("<l><!--\7--><p k='\1'><![CDATA[\7]]></p><p k='\2'>\33</p></l>");
    assertThat(sorted.err())
        .contains("1:8: warning: 'U+0007' is a control character")
        .hasLineCount(1);
  }

  @Test
  void tablesShowWhatTheReferencesStandFor() {
    String document = "<p>&#55357;&#56832;&#27;&#0;&nbsp;</p><p/>";
    assertThat(lenient(document, "keys", "-r", "p", "-k", ".", "--as", "json").out())
        .contains("\"😀\\u001b\\u0000&nbsp;\"");
    assertThat(lenient(document, "keys", "-r", "p", "-k", ".").out())
        .contains("\t😀\\x1b\\x00&nbsp;\n");
    assertThat(lenient(document, "keys", "-r", "p", "-k", "content()").out())
        .contains("&#0;&nbsp;</p>");
  }

  @Test
  void inspectFindsTheRootsAndKeepsTheFlagInItsCommand() {
    assertThat(lenient(LOG, "inspect").out()).containsPattern("xmlsort -r p -k \\S*@k.* --lenient");
  }

  @Test
  void mergedLogsKeepTheirLines() throws IOException {
    var merge = new MergeCall(folder);
    String a = "<p>b</p>\r\n<p>d</p>\r\n";
    String b = "<?xml version='1.0'?>\n<p>a</p>\r\n<p>c</p>";
    assertThat(merge.merged("-q --lenient", a, b))
        .isEqualTo("<p>a</p>\r\n<p>b</p>\r\n<p>c</p>\r\n<p>d</p>\r\n");
    assertThat(merge.merged("-q --lenient --sort -k . -u", b, a, a))
        .isEqualTo("<?xml version='1.0'?>\n<p>a</p>\r\n<p>b</p>\r\n<p>c</p>\r\n<p>d</p>");
    assertThat(merge.merged("-q --lenient --wrap l", "<p>b</p>\n<p>c</p>\n", "<p>a</p>"))
        .isEqualTo("<l>\n<p>a</p>\n<p>b</p>\n<p>c</p>\n</l>\n");
  }

  @Test
  void mergeGivesAnUndeclaredEntityNoMeaning() throws IOException {
    String host = "<!DOCTYPE l [<!ENTITY e 'x'>]><l><p>a</p></l>";
    assertThat(new MergeCall(folder).refusal("--lenient", host, "<l><p>&e;</p></l>"))
        .contains("the entity 'e' is not declared as in a.xml");
  }

  @Test
  void aRuleFileSaysWhichFilesMayBeLenient() throws IOException {
    Path rules =
        Files.writeString(
            folder.resolve("rules.xml"),
            "<xmlsort><files include='a.log' lenient='true'><rule record='p' keys='@k'/></files>"
                + "<files include='b.log'><rule record='p' keys='@k'/></files></xmlsort>");
    Path a = Files.writeString(folder.resolve("a.log"), LOG);
    Path b = Files.writeString(folder.resolve("b.log"), LOG);

    assertThat(Cli.run("", "-w", "--config", rules).err())
        .containsPattern("b.log:2:.*--lenient or <files lenient=\"true\">");
    assertThat(a).hasContent(SORTED_LOG);
    assertThat(b).hasContent(LOG);
    assertThat(lenient("", "-w", "--config", rules).status()).isZero();
    assertThat(b).hasContent(SORTED_LOG);

    Files.writeString(rules, Files.readString(rules).replace("'true'", "'yes'"));
    assertThat(Cli.run("", "-c", "--config", rules).err()).contains("true or false, not 'yes'");
    Files.writeString(
        rules, "<xmlsort><files include='*'><rule record='p' lenient='true'/></files></xmlsort>");
    assertThat(Cli.run("", "-c", "--config", rules).err()).contains("move it to <files>");
  }

  @Test
  void textconvAndLikeReadLeniently() throws IOException {
    Path log = Files.writeString(folder.resolve("a.log"), LOG);
    assertThat(Cli.run("", "--textconv", log).out()).isEqualTo(LOG);
    assertThat(lenient("", "--textconv", log).out()).isEqualTo(SORTED_LOG);
    assertThat(lenient(SORTED_LOG, "-r", "p", "-k", "@k", "--like", log).out()).isEqualTo(LOG);
  }

  @Test
  void initWritesItIntoTheRuleFile() throws IOException {
    Path values = Files.createDirectories(folder.resolve("values"));
    Files.writeString(
        values.resolve("strings.xml"), "<resources><string name='a'>&nbsp;</string></resources>");
    Init.Request request = new Init.Request(Init.presets(), /* all= */ false, null);
    assertThat(Init.draft(folder, request, Settings.defaults()).files()).isEmpty();
    Files.writeString(
        folder.resolve("rules.xml"),
        new String(
            Init.draft(folder, request, Settings.defaults().withLenient(true)).bytes(), UTF_8));
    Cli check = Cli.run("", "-c", "--config", folder.resolve("rules.xml"));
    assertThat(check.err()).contains("warning: the entity 'nbsp'");
    assertThat(check.status()).isZero();
  }

  @Test
  void javaCallersHaveItToo() throws IOException {
    XmlSorter.Builder builder = XmlSorter.builder().rule(Rule.of("p", "@k"));
    assertThatThrownBy(() -> Sorts.sort(LOG, builder.build()))
        .hasMessageEndingWith("accept it with lenient(true)");
    assertThat(Sorts.sort(LOG, builder.lenient(true).build())).isEqualTo(SORTED_LOG);
  }

  private static Cli lenient(String input, Object... arguments) {
    Object[] words = Arrays.copyOf(arguments, arguments.length + 1);
    words[arguments.length] = "--lenient";
    return Cli.run(input, words);
  }
}
