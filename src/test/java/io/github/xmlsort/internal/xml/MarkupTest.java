package io.github.xmlsort.internal.xml;

import static io.github.xmlsort.internal.xml.MarkupScanner.CUT_OFF;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MarkupTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "<é a='>\"' b = \"'\"/>",
        "</a >",
        "<!-- - > -->",
        "<?pi ? > ?>",
        "<![CDATA[]] ]>]]]>",
        "<!DOCTYPE l SYSTEM '>' [<!-- ]>' --><?pi ]>?><!ENTITY e ']>'>%p;]>"
      })
  void markupEndsAtItsLastByteAndIsCutOffBeforeThat(String markup) {
    byte[] bytes = markup.getBytes(UTF_8);
    assertThat(MarkupScanner.of(markup + "'-->?>]]>").markupEnd(0)).isEqualTo(bytes.length);
    for (int length = 1; length < bytes.length; length++) {
      assertThat(new MarkupScanner(Arrays.copyOf(bytes, length), length).markupEnd(0))
          .isEqualTo(CUT_OFF);
    }
  }

  @Test
  void attributesAreFoundAsWritten() {
    var scanner = MarkupScanner.of("<a é='1>'\u0085x:b\u2028=\n\"&lt;'\" c=''/> d='text'");
    assertThat(scanner.attributes(0))
        .map(attribute -> scanner.name(attribute) + " " + scanner.value(attribute))
        .containsExactly("é 1>", "x:b &lt;'", "c ");
  }

  @Test
  void referencesCountOnlyWhereAParserResolvesThem() {
    var scanner = MarkupScanner.of("<![CDATA[&a;]]><!--&b;--><?pi &c;?>& <p k='&d;'>&e");
    int first = scanner.nextReference(0, scanner.limit());
    assertThat(scanner.referenceName(first)).isEqualTo("d");
    assertThat(scanner.nextReference(first + 1, scanner.limit())).isEqualTo(scanner.limit());
  }

  @Test
  void referencesStandForTheirCharacters() {
    assertThat(List.of("amp", "lt", "gt", "quot", "apos", "#0000000065", "#x1F600"))
        .map(name -> References.textOf(name, null))
        .containsExactly("&", "<", ">", "\"", "'", "A", "\uD83D\uDE00");
    assertThat(List.of("", "am", "ampx", "#", "#x", "#6a", "#x110000", "#4294967361"))
        .map(name -> References.textOf(name, null))
        .containsOnlyNulls();
  }

  @Test
  void eachPlaceEscapesWhatAParserWouldChangeThere() {
    String text = "&<>]>\"'\t\r\u0085\u2028é";
    assertThat(Escaper.TEXT.escape(text)).isEqualTo("&amp;&lt;>]&gt;\"'\t&#13;&#133;&#8232;é");
    assertThat(Escaper.ATTRIBUTE.escape(text))
        .isEqualTo("&amp;&lt;>]>&quot;'&#9;&#13;&#133;&#8232;é");
    assertThat(Escaper.NAMESPACE_URI.escape(text))
        .isEqualTo("&amp;&#60;>]>&#34;'&#9;&#13;&#133;&#8232;é");
  }
}
