package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.internal.xml.Declaration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DeclarationTest {
  @Test
  void readsAllParts() {
    String text = "<?xml\tversion = '1.10'\r\nencoding=\"x_A.b-1\" standalone='yes' ?>";
    byte[] bytes = ("ab" + text + "<a/>").getBytes(UTF_8);
    Declaration declaration = Declaration.parse(bytes, 2, bytes.length);
    assertThat(declaration.length()).isEqualTo(text.length());
    assertThat(declaration.version()).isEqualTo("1.10");
    assertThat(declaration.encoding()).isEqualTo("x_A.b-1");
    assertThat(declaration.standalone()).isTrue();
    for (int end = 2; end < 2 + text.length(); end++) {
      assertThat(Declaration.parse(bytes, 2, end)).isNull();
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"<?xml version='1.0'?>", "<?xml version='1.0' standalone='no'?>"})
  void onlyTheVersionIsNeeded(String text) {
    Declaration declaration = Declaration.parse(text.getBytes(UTF_8), 0, text.length());
    assertThat(declaration.encoding()).isNull();
    assertThat(declaration.standalone()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        " <?xml version='1.0'?>",
        "<?XML version='1.0'?>",
        "<?xml-stylesheet version='1.0'?>",
        "<?xmlversion='1.0'?>",
        "<?xml encoding='UTF-8'?>",
        "<?xml version='2.0'?>",
        "<?xml version='1.'?>",
        "<?xml version='1.0 '?>",
        "<?xml version=1.0?>",
        "<?xml version='1.0\"?>",
        "<?xml version='1.0'encoding='UTF-8'?>",
        "<?xml version='1.0' encoding=''?>",
        "<?xml version='1.0' encoding='8859-1'?>",
        "<?xml version='1.0' encoding='a:b'?>",
        "<?xml version='1.0' encoding?>",
        "<?xml version='1.0' standalone='YES'?>",
        "<?xml version='1.0' standalone='no' encoding='UTF-8'?>",
        "<?xml version='1.0' version='1.0'?>",
        "<?xml version='1.0'? >"
      })
  void refusesWhatTheGrammarDoes(String text) {
    assertThat(Declaration.parse(text.getBytes(UTF_8), 0, text.length())).isNull();
  }
}
