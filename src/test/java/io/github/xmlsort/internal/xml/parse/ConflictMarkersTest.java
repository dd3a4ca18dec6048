package io.github.xmlsort.internal.xml.parse;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConflictMarkersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          ``                        ¦ <?xml version='1.0'?>  ¦ <l/>      ¦ 1
          <?xml version='1.0'\\n    ¦ encoding='UTF-8'       ¦ ?><l/>    ¦ 2
          <?xml version='1.0'?>\\n  ¦ <l>                    ¦ </l>      ¦ 2
          <!DOCTYPE l\\n            ¦ SYSTEM 'a'             ¦ ><l/>     ¦ 2
          <!DOCTYPE l [\\n          ¦ <!ENTITY a 'b'>        ¦ ]><l/>    ¦ 2
          <l>\\ntext\\n             ¦ <p/>                   ¦ </l>      ¦ 3
          <l><p\\n                  ¦ a='1'                  ¦ /></l>    ¦ 2
          <l><p a='1\\n             ¦ 2'                     ¦ /></l>    ¦ 2
          <l></l\\n                 ¦ >                      ¦ ``        ¦ 2
          <l/>\\n                   ¦ <!--c-->               ¦ ``        ¦ 2
          """)
  void aConflictIsNamedWhereverItBreaksTheParse(String before, String side, String after, int line)
      throws IOException {
    for (String base : List.of("", "||||||| base\n" + side + "\n")) {
      String conflict =
          "<<<<<<< HEAD\n" + side + "\n" + base + "=======\n" + side + "\n>>>>>>> b\n";
      for (String lineEnd : List.of("\n", "\r\n")) {
        String document = (before.translateEscapes() + conflict + after).replace("\n", lineEnd);
        for (int blockSize = 1; blockSize <= document.length(); blockSize++) {
          assertThat(error(document, blockSize))
              .as("blocks of %d: %s", blockSize, document)
              .startsWith(line + ":1: ")
              .contains("Git conflict marker");
        }
      }
    }
  }

  static List<Arguments> unusualConflicts() {
    return List.of(
        arguments("<!--\n<<<<<<< HEAD\na -->\n=======\nb -->\n>>>>>>> b\n<l/>", "4:1"),
        arguments(
            "<l><p><![CDATA[\n<<<<<<< HEAD\na]]></p>\n=======\nb]]></p>\n>>>>>>> b\n</l>", "5:4"),
        arguments("<l>\n<<<<<<<<<<<< longer\n============\n>>>>>>>>>>>> b\n</l>", "2:1"),
        arguments("<l><p\n=======\na='1'\n>>>>>>> half resolved\n/></l>", "2:1"));
  }

  @ParameterizedTest
  @MethodSource("unusualConflicts")
  void soIsOneThatStartsQuietlyOrLooksUnusual(String document, String place) throws IOException {
    assertThat(error(document, 1 << 16)).startsWith(place + ": ").contains("Git conflict marker");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<l><![CDATA[\n<<<<<<< a\n=======\n>>>>>>> b\n]]>\nR&D</l>",
        "<l>R&D<![CDATA[\n<<<<<<< a\n=======\n>>>>>>> b\n]]></l>",
        "<l>\n>>>>>>> R&D, said a mail</l>",
        "<l>a <<<<<<< b</l>",
        "<l>\n<<< b</l>",
        "====================\nA heading"
      })
  void otherErrorsKeepTheirOwnWords(String document) throws IOException {
    for (int blockSize = 1; blockSize <= document.length(); blockSize++) {
      assertThat(error(document, blockSize)).contains("not well-formed").doesNotContain("conflict");
    }
  }

  private static String error(String document, int blockSize) throws IOException {
    return Readings.read(document.getBytes(UTF_8), blockSize, true).error();
  }
}
