package io.github.xmlsort.internal.xml.parse;

import static io.github.xmlsort.testing.Sorts.check;
import static io.github.xmlsort.testing.Sorts.sort;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Errors, entities and limits, as a caller meets them. */
class InputTest {
  private static final Rule P = Rule.of("p");

  @TempDir Path folder;

  @Test
  void aNamespaceWithControlsOfXml11HoldsInLaterBlocks() throws XmlSortException {
    String start = "<?xml version='1.1'?><l xmlns:a='u&#x7F;&#x85;&#x9F;&#x2028;&#1;'>";
    String filler = "<q/>".repeat(TapeReader.BLOCK_SIZE / 2);
    assertThat(sort(start + filler + "<p>b</p><p>a</p></l>", P))
        .isEqualTo(start + filler + "<p>a</p><p>b</p></l>");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          ``                                        ¦ 1:1   ¦ empty
          <l>\\r<p>R&D</p></l>                      ¦ 2:7   ¦ &amp;
          <l>\\r\\n\\n<p>a & b</p></l>              ¦ 3:7   ¦ &amp;
          <l>\\303\\251\\303\\251<p>a < b</p></l>   ¦ 1:12  ¦ &lt;
          \\357\\273\\277<l></q>                    ¦ 1:6   ¦ expected </l>
          <l>\\n<p>caf\\351</p></l>                 ¦ 2:7   ¦ encoding(charset)
          <l>\\300\\200</l>                         ¦ 1:4   ¦ 0xC0
          <l>\\357\\277\\277</l>                    ¦ 1:4   ¦ U+FFFF
          <l><p>a</p>                               ¦ 1:12  ¦ cut short
          <l/><l/>                                  ¦ 1:6   ¦ one root
          {"a": 1}                                  ¦ 1:1   ¦ the right file
          <l>&nbsp;</l>                             ¦ 1:9   ¦ dtd(file)
          <l><\\363\\260\\200\\200/></l>            ¦ 1:4   ¦ a character that no name may have
          <?xml version=1.0?><l/>                   ¦ 1:1   ¦ declaration
          <?xml version='1.1'?><l>\\302\\205\\177   ¦ 2:1   ¦ &#127;
          <!DOCTYPE l [<!ENTITY a '&a;'>]>\\n<l>&a; ¦ 2:4   ¦ themselves
          <!DOCTYPE l [\\n<!ENTTY a 'b'>]><l/>      ¦ 2:7   ¦ ENTTY
          """)
  void aBadDocumentIsRefusedWithPlaceAndCure(String escaped, String place, String cure) {
    var bytes = new ByteArrayInputStream(escaped.translateEscapes().getBytes(ISO_8859_1));
    assertThatThrownBy(() -> XmlSorter.of("p", ".").check(bytes))
        .isInstanceOf(XmlSortException.class)
        .hasMessageStartingWith(place + ": ")
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void theFirstErrorIsTheSameForAnyThreadCount(int threads) {
    String good = "<p>1</p>\r\n".repeat(200_000);
    String document = "<l>" + good + "<p>x</p>" + good + "<p></q></l>";
    var sorter = XmlSorter.builder().rule(Rule.of("p", ".,num")).threads(threads);
    assertThatThrownBy(() -> sort(document, sorter.build())).hasMessageStartingWith("400001:6: ");
    assertThatThrownBy(() -> sort(document, sorter.strict(true).build()))
        .hasMessageStartingWith("200001:1: ");
  }

  @Test
  void entitiesAndDefaultsCountInKeysAndStayAsWritten() throws IOException {
    String head = "<!DOCTYPE l [<!ENTITY z '<n>z</n><p/>'><!ATTLIST p k CDATA 'm'>]><l>";
    assertThat(sort(head + "<p k='n'/><p>&z;</p><p><n>y</n></p></l>", Rule.of("p", "@k;n")))
        .isEqualTo(head + "<p><n>y</n></p><p>&z;</p><p k='n'/></l>");
  }

  @Test
  void aCommentFromAnEntitySwitchesNothingOff() throws IOException {
    String head = "<!DOCTYPE l [<!ENTITY c '<!-- xmlsort:off -->'>]><l>&c;";
    assertThat(sort(head + "<p>b</p><p>a</p></l>", P)).isEqualTo(head + "<p>a</p><p>b</p></l>");
  }

  @Test
  void anUnknownEntityCountsAsWrittenInEveryBlock() throws IOException {
    String head = "<!DOCTYPE l SYSTEM 'classpath:my l.dtd'><l>";
    String unknown = "<p k='&uuml;'/>".repeat(30_000);
    Rule rule = Rule.of("p", "@k");
    assertThat(sort(head + "<p k='&amp;v'/>" + unknown + "<p k='&amp;t'/></l>", rule))
        .isEqualTo(head + "<p k='&amp;t'/>" + unknown + "<p k='&amp;v'/></l>");
    assertThat(check(head + unknown + "</l>", rule).warnings())
        .singleElement()
        .satisfies(
            warning ->
                assertThat(warning.toString()).contains("'&uuml;'", "dtd(file)", "30000 times"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"SYSTEM 'l.dtd' [", "[<!ENTITY % y SYSTEM 'y'>%y;%undeclared;"})
  void aDefaultMayUseAnEntityFromAnUnreadDtd(String opening) throws IOException {
    String head = "<!DOCTYPE l " + opening + "<!ATTLIST p k CDATA 'a&u;'>]><l>";
    String document = head + "<p k='ab'/><p/><p k='a'/></l>";
    Rule rule = Rule.of("p", "@k");
    assertThat(sort(document, rule)).isEqualTo(head + "<p k='a'/><p/><p k='ab'/></l>");
    assertThat(check(head + "<p/></l>", rule).warnings().toString()).contains("'&u;'", "dtd(file)");

    Path dtd = Files.writeString(folder.resolve("l.dtd"), "<!ENTITY u '&v;'><!ENTITY v 'z'>");
    assertThat(sort(document, XmlSorter.builder().rule(rule).dtd(dtd).build()))
        .isEqualTo(head + "<p k='a'/><p k='ab'/><p/></l>");
  }

  @Test
  void aDefaultMayNotUseAnEntityThatIsDeclaredNowhere() {
    assertThatThrownBy(() -> check("<!DOCTYPE p [<!ATTLIST p k CDATA '&u;'>]><p/>", P))
        .hasMessageContaining("Undeclared");
  }

  @Test
  void aDefaultCannotBeABombFromTheDtdFile() throws IOException {
    String bomb = entities(12, 10, "x").replace("<!DOCTYPE l [", "").replace("]>", "");
    Path dtd = Files.writeString(folder.resolve("l.dtd"), bomb);
    String document = "<!DOCTYPE p SYSTEM 'l.dtd' [<!ATTLIST p k CDATA '&e11;'>]><p/>";
    assertThatThrownBy(() -> sort(document, XmlSorter.builder().rule(P).dtd(dtd).build()))
        .hasMessageContaining("without bounds");
  }

  @Test
  void aConflictInTheDtdFileIsNamed() throws IOException {
    Path dtd = Files.writeString(folder.resolve("l.dtd"), "\n<<<<<<< a\n=======\n>>>>>>> b\n");
    assertThatThrownBy(() -> sort("<l/>", XmlSorter.builder().rule(P).dtd(dtd).build()))
        .hasMessageStartingWith(dtd + ":2:1: ")
        .hasMessageContaining("conflict marker");
  }

  @Test
  void nothingThatADocumentNamesIsRead() throws IOException {
    String text = Files.writeString(folder.resolve("text"), "z").toUri().toString();
    String dtd = Files.writeString(folder.resolve("dtd"), "<!ENTITY u 'z'>").toUri().toString();
    String head =
        "<!DOCTYPE l SYSTEM '"
            + dtd
            + "' [<!ENTITY x SYSTEM '"
            + text
            + "'><!ENTITY % y SYSTEM '"
            + dtd
            + "'>%y;]><l>";
    assertThat(sort(head + "<p>b</p><p>&x;</p><p>&u;</p></l>", P))
        .isEqualTo(head + "<p>&u;</p><p>&x;</p><p>b</p></l>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<!DOCTYPE l>", "<!DOCTYPE l PUBLIC 'a' 'b' [<!ENTITY own ''>]>"})
  void aDtdIsReadOnRequestButNotWhatItNames(String doctype) throws IOException {
    String other = Files.writeString(folder.resolve("other"), "<!ENTITY u 'a'>").toUri().toString();
    Path dtd =
        Files.writeString(
            folder.resolve("l.dtd"), "<!ENTITY % o SYSTEM '" + other + "'>%o;<!ENTITY u 'z'>");
    assertThat(
            sort(
                doctype + "<l><p>&u;</p><p>b</p></l>",
                XmlSorter.builder().rule(P).dtd(dtd).build()))
        .isEqualTo(doctype + "<l><p>b</p><p>&u;</p></l>");
  }

  @Test
  void anErrorIsPlacedInTheFileThatHasIt() throws IOException {
    Path dtd = Files.writeString(folder.resolve("l.dtd"), "\n<!ENTTY u 'z'>");
    var sorter = XmlSorter.builder().rule(P).dtd(dtd).build();
    assertThatThrownBy(() -> sort("<l/>", sorter)).hasMessageStartingWith(dtd + ":2:");
    Files.writeString(dtd, "");
    assertThatThrownBy(() -> sort("<!DOCTYPE l [<!ENTITY % x '<!ENTTY'>\n%x;]><l/>", sorter))
        .hasMessageStartingWith("2:");
  }

  @Test
  void elementsNestAThousandDeepAndNoDeeper() throws IOException {
    Rule rule = P.withRecursive(true);
    for (String head : new String[] {"", "<?xml version='1.1'?>"}) {
      assertThat(sort(head + nested(999, "<p>b</p><p>a</p>"), rule))
          .isEqualTo(head + nested(999, "<p>a</p><p>b</p>"));
      assertThatThrownBy(() -> sort(head + nested(1001, ""), rule))
          .hasMessageContaining("1,000 deep");
    }
  }

  @Test
  void entitiesNestAThousandDeepAndNoDeeper() throws IOException {
    assertThat(check(entities(1000, 1, "x") + "<p>&e999;</p>", P).records()).isEqualTo(1);
    assertThatThrownBy(() -> check(entities(1001, 1, "x") + "<p>&e1000;</p>", P))
        .hasMessageContaining("1,000 deep");
  }

  @Test
  void expansionMayReachAHundredTimesTheInputAndNoMore() throws IOException {
    String records = "<l>" + "<p>&e0;</p>".repeat(60_000) + "</l>"; // 11 bytes each
    Rule rule = Rule.of("p", "name()");
    assertThat(check(entities(1, 0, "x".repeat(1_050)) + records, rule).records())
        .isEqualTo(60_000);
    assertThatThrownBy(() -> check(entities(1, 0, "x".repeat(1_300)) + records, rule))
        .hasMessageContaining("runaway");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<p>&e11;</p>", "<p k='&e11;'/>"})
  void aBombIsRefusedEvenIfItHoldsNothing(String root) {
    assertThatThrownBy(() -> check(entities(12, 10, "") + root, P)).hasMessageContaining("runaway");
  }

  @Test
  void attributeDefaultsCannotBeABomb() {
    String inDefault =
        entities(9, 10, "x".repeat(100_000)).replace("]>", "<!ATTLIST p k CDATA '&e8;'>]>");
    assertThatThrownBy(() -> check(inDefault + "<p/>", P)).hasMessageContaining("without bounds");
    String repeated = "<!DOCTYPE l [<!ATTLIST p k CDATA '" + "x".repeat(100_000) + "'>]><l>";
    assertThatThrownBy(() -> check(repeated + "<p/>".repeat(1_000) + "</l>", P))
        .hasMessageContaining("runaway");
  }

  @Test
  void aLongEntityIsNoBomb() throws IOException {
    String start = "<!DOCTYPE p [<!ENTITY logo '" + "x".repeat(250_000) + "'><!ENTITY v '1'>";
    String lists = numbered("<!ATTLIST e# a CDATA '&v;'>", 500) + "<!ATTLIST p k CDATA '&logo;'>";
    String parameters = "<!ENTITY % c '<!--c-->'>" + "%c;".repeat(500);
    assertThat(check(start + lists + parameters + "]><p/>", P).records()).isEqualTo(1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!ENTITY % e# '&#37;e@;&#37;e@;'>",
        "<!ENTITY % d# '<!ENTITY &#37; e# \"&#37;e@;&#37;e@;\">'>%d#;"
      })
  void parameterEntitiesCannotBeABomb(String level) {
    var dtd =
        new StringBuilder().append("<!DOCTYPE p [<!ENTITY ").append('%').append(" e0 '<!--c-->'>");
    for (int i = 1; i <= 40; i++) {
      dtd.append(level.replaceAll("(?<!&)#", "" + i).replace("@", "" + (i - 1)));
    }
    assertThatThrownBy(() -> check(dtd + "%e40;]><p/>", P)).hasMessageContaining("without bounds");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!ATTLIST p a CDATA 'x'b CDATA 'y'>",
        "<!ELEMENT l (|p)>",
        "<!ELEMENT l (p,( ,q))>",
        "<!ENTITY e SYSTEM 'e' XDATA n>",
        "<!ATTLIST p n CDATA #IMPLIED <!ELEMENT l ANY>",
        "<!ELEMENT l (p|)>"
      })
  void aFaultInADtdIsCalledThatWhereverItStands(String declaration) throws IOException {
    String text = "<!NOTATION n SYSTEM 'n'><!--é-->\n" + declaration;
    assertThatThrownBy(() -> check("<!DOCTYPE p [" + text + "]><p/>", P))
        .hasMessageStartingWith("2:")
        .hasMessageContaining("a fault in the DTD")
        .hasMessageNotContaining("&lt;");
    String inEntity = "<!DOCTYPE p [<!ENTITY % d \"" + text + "\">\n%d;]><p/>";
    assertThatThrownBy(() -> check(inEntity, P)).hasMessageContaining("a fault in the DTD");
    Path dtd = Files.writeString(folder.resolve("l.dtd"), text);
    assertThatThrownBy(() -> sort("<p/>", XmlSorter.builder().rule(P).dtd(dtd).build()))
        .hasMessageStartingWith(dtd + ":2:")
        .hasMessageContaining("a fault in the DTD")
        .hasMessageNotContaining("&lt;");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<!-- <!ELEMENT l (|p)> --><?pi <!ELEMENT l (|p)> ?><!ENTITY % unused '<!ELEMENT l (|p)>'>",
        "<!ENTITY % no 'IGNORE'><![%no;[<![INCLUDE[ ' ]]><!ELEMENT l (|p)>]]>",
        "<!ENTITY % a 'a CDATA \"(|\"'><!ATTLIST p %a;%a; b CDATA \"''x\">",
        "<!ENTITY % q 'q'><!ELEMENT l (%q;|p)>",
        "<!ENTITY % elsewhere SYSTEM 'e'><!ELEMENT l (%elsewhere;|p)>"
      })
  void whatOnlyLooksLikeAFaultInADtdIsNone(String text) throws IOException {
    Path dtd = Files.writeString(folder.resolve("l.dtd"), text);
    assertThat(sort("<p/>", XmlSorter.builder().rule(P).dtd(dtd).build())).isEqualTo("<p/>");
  }

  @ParameterizedTest
  @ValueSource(strings = {"<p b:x='2'/>", "<q/>"})
  void aDefaultMayNotRepeatANameUnderAnotherPrefix(String tag) throws IOException {
    String start =
        "<!DOCTYPE l [<!ATTLIST p a:x CDATA '1'><!ATTLIST q a:x CDATA '1' b:x CDATA '2'>]>"
            + "<l xmlns:a='u' xmlns:b=";
    assertThat(check(start + "'v'><p a:x='0'/>" + tag + "</l>", P).records()).isPositive();
    assertThatThrownBy(() -> check(start + "'u'><p a:x='0'/>\n" + tag + "</l>", P))
        .hasMessageStartingWith("2:1: ")
        .hasMessageContainingAll("Duplicate attribute", "a:x", "b:x");
  }

  @ParameterizedTest
  @ValueSource(ints = {10_001, 100_000})
  void aTagMayNotHaveMoreAttributes(int count) {
    assertThatThrownBy(() -> check("<l>\n<p" + numbered(" a#=''", count) + "/></l>", P))
        .hasMessage("2:1: this tag has more than 10,000 attributes, which is the limit");
    String declared = "<!DOCTYPE p [<!ATTLIST p" + numbered(" a# ID #IMPLIED", count) + ">]><p/>";
    assertThatThrownBy(() -> check(declared, P)).hasMessageContaining("10,000 attributes");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<?xml version='1.1'?>"})
  void theOpenElementsHaveLimits(String head) throws IOException {
    String start = head + "<l" + numbered(" xmlns:n#='u'", 1_999) + "><p xmlns='a'/><p xmlns='a'>";
    assertThat(check(start + "</p></l>", P).records()).isEqualTo(2);
    assertThatThrownBy(() -> check(start + "\n<q xmlns='b'/></p></l>", P))
        .hasMessageStartingWith("2:1: ")
        .hasMessageContaining("2,000 namespaces");
    String root = head + "<l xmlns='" + "u".repeat(499_998) + "'>";
    assertThat(check(root + "<p/><p/></l>", P).records()).isEqualTo(2);
    assertThatThrownBy(() -> check(root + "<p/>\n<pp/></l>", P))
        .hasMessageStartingWith("2:1: ")
        .hasMessageContaining("500 KB");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "<?xml version='1.1'?>"})
  void aLenientReaderTakesAnyNumberOfUndeclaredPrefixes(String head) throws IOException {
    String dtd = numbered("<!ENTITY e# '<n#:q/>'>", 40_000) + "<!ATTLIST p d:k CDATA ''>";
    String start = head + "<!DOCTYPE l [" + dtd + "]><l>" + numbered("<m#:q/>&e#;", 10_000);
    XmlSorter sorter = XmlSorter.builder().rule(P).lenient(true).build();
    assertThat(sort(start + "<p>b</p><p>a</p></l>", sorter))
        .isEqualTo(start + "<p>a</p><p>b</p></l>");
    String inOne = head + "<!DOCTYPE l [<!ENTITY e '" + numbered("<n#:q/>", 20_001) + "'>]>";
    assertThatThrownBy(() -> sort(inOne + "<l>&e;</l>", sorter))
        .hasMessageContaining("20,000 prefixes");
  }

  /** Repeats the text, with a running number for each {@code #} after a small letter. */
  private static String numbered(String text, int count) {
    var all = new StringBuilder();
    for (int i = 0; i < count; i++) {
      all.append(text.replaceAll("(?<=[a-z])#", "" + i));
    }
    return all.toString();
  }

  @Test
  void aTagMayHaveTenThousandAttributes() throws IOException {
    var down = new StringBuilder();
    var up = new StringBuilder();
    for (int i = 0; i < 10_000; i++) {
      down.append(" a").append(19_999 - i).append("=''");
      up.append(" a").append(10_000 + i).append("=''");
    }
    assertThat(sort("<l><p" + down + "/></l>", P.withSortAttributes(true)))
        .isEqualTo("<l><p" + up + "/></l>");
  }

  private static String nested(int depth, String inside) {
    return "<p>".repeat(depth) + inside + "</p>".repeat(depth);
  }

  /** Declares e0 as the text, and each further entity as so many of the one before. */
  private static String entities(int count, int references, String text) {
    var doctype = new StringBuilder("<!DOCTYPE l [<!ENTITY e0 '" + text + "'>");
    for (int i = 1; i < count; i++) {
      doctype.append("<!ENTITY e" + i + " '" + ("&e" + (i - 1) + ";").repeat(references) + "'>");
    }
    return doctype + "]>";
  }
}
