package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.io.Bytes;
import io.github.xmlsort.internal.xml.MarkupScanner;
import io.github.xmlsort.internal.xml.Tape;
import io.github.xmlsort.internal.xml.parse.BlockReader.Block;
import io.github.xmlsort.internal.xml.parse.Leniency.Violation;
import io.github.xmlsort.internal.xml.parse.TokenizerCheckpoint.Head;
import io.github.xmlsort.testing.Damage;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.FieldSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the fast tokenizer, the scanner and the block edges to what Woodstox says. */
class TokenizersTest {
  static final String ORDINARY =
      "<l xmlns='urn:d' xmlns:a=\"urn:a\">\r\n <a:p a:k='1&lt;\t2\r\n3' k = \"&#x1F600;'>\" xml:lang='x'/>"
          + "<é名 xmlns=''>x &amp;&#65;\r] ]> \uD83D\uDE00<![CDATA[<&]]\r\n]]]><![CDATA[]]></é名 >"
          + "<!-- a - b\r\n\r--><?pi\r\n a?b\r\nc\r?><?pi?><?pi ?><p xmlns:a='urn:b' a:k='' k=''></p>\n</l>\n";

  /** Entities without markup, entities from elsewhere, types, and defaults of every kind. */
  static final String WITH_DTD =
      "<!DOCTYPE l [<!ENTITY e 'x  &f;&#38;#9;&#13;&#10;&#38;#60;'><!ENTITY f \"]'\t\"><!ENTITY n ''>"
          + "<!ENTITY é ' '><!ENTITY g '>'><!ELEMENT l (p|a:q)*>"
          + "<!ATTLIST l xmlns CDATA #FIXED 'urn:d' xmlns:a CDATA 'urn:a'>"
          + "<!ATTLIST p id ID #REQUIRED t NMTOKENS ' m  n ' k CDATA '&e;\"' xml:lang CDATA 'en'>"
          + "<!ATTLIST a:q a:k (x|y) 'x' xmlns:b CDATA 'urn:b' b:k CDATA ''>]>\n"
          + "<l>&n;<p id=' a&é;\r\nb&#32;' k='&e;&n;'>&e;]&f;&g;\r&é;</p><p/>&é;<p t='&#9; '></p>"
          + "<a:q/><a:q xmlns:b='urn:c' a:k=' y' xml:id=' i  d'><b:r id=' 1 '/></a:q></l>";

  static final String WITH_DTD_ELSEWHERE =
      "<!DOCTYPE l SYSTEM 'l.dtd' [<!ENTITY e 'a&u;'><!ENTITY x SYSTEM 'x'>]>"
          + "<l a='&u;&e;'>&uuml;&x;<p>&e;&lt;&ltx;</p></l>";

  /** Has every kind of {@link Violation} twice, and what only looks like one. */
  static final String VIOLATIONS =
      "<u:l u:k='&#55357;&#56832;' v:k='&#0;' k='&nbsp;'>&#xD83D;&#xde00;&#27;<![CDATA[&#0;]]></u:l>\r\n"
          + "<!--&#1;--><p xmlns:u='&#0;'><u:q/>a&uuml;<?pi &#1;?></p> <p><v:q>&#x0;</v:q></p><p/>\n "
          + "<!--\7--><p k='\1\t\37' xmlns:w='\2'>\33\r\13<![CDATA[\14]]><w:q>\10</w:q>]]\7></p><!--a-\7-->";

  static final List<String> LENIENT_SAMPLES =
      List.of(
          VIOLATIONS,
          "<?xml version='1.1'?>" + VIOLATIONS,
          "<?xml version='1.0' standalone='yes'?>\n<!DOCTYPE l SYSTEM 'l.dtd'>" + VIOLATIONS,
          "<!DOCTYPE l [<!ENTITY e '<w:n/>&u;'><!ENTITY c '&#38;#1;'><!ATTLIST p x:k CDATA 'd'"
              + " t NMTOKEN #IMPLIED>]><l>a long text&e;&c;<p t=' &#1; '>&c;&u;</p></l>"
              + VIOLATIONS);

  static final List<String> SAMPLES =
      List.of(
          ORDINARY,
          WITH_DTD,
          WITH_DTD_ELSEWHERE,
          "\uFEFF<?xml version='1.0'?>\n<!--c--><?pi x?>\n" + ORDINARY + "<!--end--> ",
          "<!DOCTYPE l [<!-- ]>' --><?pi ]>\"?><!ENTITY e 'x&f;'><!ENTITY f \"]>'\">]>\n<l a='&e;'>&e;<p/> &f; <p>&#38;</p></l>",
          "<!DOCTYPE l [<!ENTITY e '<n a=\"1\">z<!--c--></n> <p/><?pi?>'><!ENTITY n ''>]><l><p>a&e;b</p>&e;<!--c--> &n; <p/>&e;</l>",
          "<!DOCTYPE l [<!ELEMENT l (p*)><!ATTLIST p k CDATA 'm' t NMTOKENS #IMPLIED xmlns:d CDATA 'urn:d'>]><l> <p t=' a  b '><d:q/></p> <p k=''/></l>",
          "<!DOCTYPE l SYSTEM 'a b.dtd' [<!ENTITY x SYSTEM 'x'><!ENTITY % y SYSTEM 'y'>%y;]><l a='&u;'>&u;&x;<p/></l>",
          "<?xml version='1.1'?>\n<l\u0085a='\u2028'>\u0085<p xmlns:a=''>&#1;\r\u0085</p>\u2028<\u1200/></l>\u0085");

  @ParameterizedTest
  @FieldSource("SAMPLES")
  void validDocumentsReadTheSameWhereverBlocksEnd(String sample) throws IOException {
    byte[] document = sample.getBytes(UTF_8);
    assertThat(Readings.read(document, 1 << 16, true).error()).isNull();
    for (int blockSize = 1; blockSize <= document.length + 1; blockSize++) {
      Readings.assertAllAgree(document, blockSize);
    }
  }

  @ParameterizedTest
  @FieldSource("LENIENT_SAMPLES")
  void violationsReadTheSameWhereverBlocksEnd(String sample) throws IOException {
    byte[] document = sample.getBytes(UTF_8);
    assertThat(Readings.read(document, 1 << 16, true, true).warnings()).hasSize(6);
    for (int blockSize = 1; blockSize <= document.length + 1; blockSize++) {
      Readings.assertAllAgree(document, blockSize);
    }
    for (int seed = 0; seed < 400; seed++) {
      var random = new Random(seed);
      Readings.assertAllAgree(Damage.to(document, random), 1 + random.nextInt(80));
    }
  }

  @Test
  void theFastTokenizerReadsViolationsOnceTheyAreTolerated() throws IOException {
    var leniency = new Leniency(true);
    FastDtd dtd = FastDtd.of(Head.EMPTY, Doctype.NONE, leniency);
    var tape = new Tape();
    tape.stored().write("<l>&nbsp;</l>" + VIOLATIONS);
    Block.pad(tape.stored());
    new FastTokenizer(new OpenElements(TokenizerCheckpoint.START), dtd, leniency).read(tape, true);
    assertThat(tape.end()).isEqualTo("<l>".length());

    for (Violation kind : Violation.values()) {
      leniency.meet(kind, 0, "");
    }
    leniency.takeFirsts();
    new FastTokenizer(new OpenElements(TokenizerCheckpoint.START), dtd, leniency).read(tape, true);
    assertThat(tape.end()).isEqualTo(tape.stored().length());
  }

  @Test
  void randomAndDamagedDocumentsGetTheSameVerdict() throws IOException {
    int refused = 0;
    int rounds = 6_000;
    for (int seed = 0; seed < rounds; seed++) {
      var random = new Random(seed);
      String sample =
          seed % 4 == 0
              ? RandomDocuments.document(random)
              : SAMPLES.get(random.nextInt(SAMPLES.size()));
      byte[] document = Damage.to(sample.getBytes(UTF_8), random);
      Readings.assertAllAgree(document, 1 + random.nextInt(80));
      refused += Readings.read(document, 1 << 16, true).error() == null ? 0 : 1;
    }
    assertThat(refused).as("both verdicts are tried").isBetween(rounds / 4, rounds * 9 / 10);
  }

  /** Text is checked eight bytes at a time, so a character or a fault may straddle two words. */
  @Test
  void longTextsGetTheSameVerdictAndLines() throws IOException {
    String[] pieces = {
      "a", " ", "=?", "é", "ж", "\u07FF", "\n", "\r\n", "\t", "名", "&lt;", "]", ">"
    };
    int[] faults = {0x80, 0xBF, 0xC0, 0xC1, 0xC2, 0xDF, 0xE0, 0xFF, 0x1F, '&'};
    for (int seed = 0; seed < 2_000; seed++) {
      var random = new Random(seed);
      var text = new StringBuilder("<l>");
      random.ints(40, 0, seed % 2 == 0 ? 7 : pieces.length).forEach(i -> text.append(pieces[i]));
      byte[] document = (text + "<p/></l><").getBytes(UTF_8); // the last error shows the line
      if (seed % 3 > 0) {
        document[3 + random.nextInt(40)] = (byte) faults[random.nextInt(faults.length)];
      }
      Readings.assertAllAgree(document, 256);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {ORDINARY, WITH_DTD, WITH_DTD_ELSEWHERE})
  void theFastTokenizerReadsOrdinaryMarkupWithoutHelp(String document) throws IOException {
    assertThat(leftToWoodstox(document)).isEmpty();
  }

  @ParameterizedTest
  @MethodSource
  void theFastTokenizerLeavesMarkupAndGrowthToWoodstox(String declaration, String content)
      throws IOException {
    assertThat(leftToWoodstox("<!DOCTYPE l [" + declaration + "]><l>" + content + "</l>"))
        .isEqualTo(content + "</l>");
  }

  static List<Arguments> theFastTokenizerLeavesMarkupAndGrowthToWoodstox() {
    return List.of(
        Arguments.of("<!ENTITY e '<b/>'>", "&e;"),
        Arguments.of("<!ENTITY e '&e;'>", "&e;"),
        Arguments.of("<!ENTITY e '" + "x".repeat(300) + "'>", "&e;"),
        Arguments.of("<!ATTLIST p k CDATA '" + "x".repeat(300) + "'>", "<p/>"));
  }

  @Test
  void moreEntitiesThanTheTableHoldsAreStillRead() throws IOException {
    var document = new StringBuilder("<!DOCTYPE l SYSTEM 'l.dtd'><l>");
    for (int i = 0; i < 2_200; i++) {
      document.append("<p>&e").append(i).append(";</p>");
    }
    Readings.assertAllAgree(document.append("</l>").toString().getBytes(UTF_8), 4_000);
  }

  @Test
  void runawayExpansionIsRefusedAtTheSamePlaceWhereverBlocksEnd() throws IOException {
    // The plain records earn back part of what the references around them spend.
    String records = ("<p>&big;</p>" + "<p>plain</p>\n".repeat(20)).repeat(400);
    byte[] document =
        ("<!DOCTYPE l [<!ENTITY big '" + "x".repeat(60_000) + "'>]><l>" + records + "</l>")
            .getBytes(UTF_8);
    String error = Readings.read(document, 1 << 16, false).error();

    assertThat(error).contains("runaway expansion");
    for (int blockSize : new int[] {50, 333, 1 << 16}) {
      assertThat(Readings.read(document, blockSize, true).error()).isEqualTo(error);
    }
  }

  /** Returns what follows the DOCTYPE, if any, from where the fast tokenizer stops. */
  private static String leftToWoodstox(String document) throws IOException {
    Bytes whole = Bytes.of(document);
    var scanner = new MarkupScanner(whole.array(), whole.length());
    int start = scanner.isDoctype(0) ? scanner.markupEnd(0) : 0;
    Doctype doctype =
        start == 0
            ? Doctype.NONE
            : new DoctypeReader(Head.EMPTY, null).read(whole.array(), start, scanner);
    var tape = new Tape();
    Bytes stored = tape.stored();
    stored.write(whole.array(), start, whole.length() - start);
    Block.pad(stored);

    var open = new OpenElements(TokenizerCheckpoint.START);
    var strict = new Leniency(false);
    new FastTokenizer(open, FastDtd.of(Head.EMPTY, doctype, strict), strict).read(tape, true);
    return new String(stored.array(), tape.end(), stored.length() - tape.end(), UTF_8);
  }
}
