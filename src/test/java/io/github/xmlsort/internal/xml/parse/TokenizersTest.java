package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.bytes.Bytes;
import io.github.xmlsort.internal.xml.tape.Tape;
import io.github.xmlsort.testing.Damage;
import io.github.xmlsort.testing.RandomDocuments;
import java.io.IOException;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Holds the fast tokenizer, the scanner and the block edges to what Woodstox says. */
class TokenizersTest {
  static final String ORDINARY =
      "<l xmlns='urn:d' xmlns:a=\"urn:a\">\r\n <a:p a:k='1&lt;\t2\r\n3' k = \"&#x1F600;'>\" xml:lang='x'/>"
          + "<é名 xmlns=''>x &amp;&#65;\r] ]> \uD83D\uDE00<![CDATA[<&]]\r\n]]]><![CDATA[]]></é名 >"
          + "<!-- a - b\r\n\r--><?pi\r\n a?b\r\nc\r?><?pi?><?pi ?><p xmlns:a='urn:b' a:k='' k=''></p>\n</l>\n";

  static final List<String> SAMPLES =
      List.of(
          ORDINARY,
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

  @Test
  void theFastTokenizerReadsOrdinaryMarkupWithoutHelp() {
    var tape = new Tape();
    Bytes stored = tape.stored();
    stored.write(ORDINARY);
    Block.pad(stored);
    new FastTokenizer(new OpenElements(TokenizerCheckpoint.START)).read(tape, true);
    assertThat(tape.end()).isEqualTo(stored.length());
  }
}
