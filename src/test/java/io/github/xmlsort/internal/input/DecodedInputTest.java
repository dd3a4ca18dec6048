package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.io.Failure;
import io.github.xmlsort.internal.io.FrontEnd;
import io.github.xmlsort.testing.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DecodedInputTest {
  @ParameterizedTest
  @CsvSource({
    "UTF-8, utf-8, true, é😀",
    "UTF-8, UTF-8, false, é😀",
    "UTF-16LE, UTF-16, true, 㰼😀",
    "UTF-16BE, UTF-16, true, 㰼😀",
    "UTF-16LE, ISO-10646-UCS-2, false, é",
    "UTF-16BE, UTF-16BE, false, é",
    "UTF-32LE, UTF-32, true, é😀",
    "UTF-32BE, ISO-10646-UCS-4, true, é😀",
    "UTF-32LE, UCS-4, false, é😀",
    "UTF-32BE, UTF-32, false, é😀",
    "windows-1252, cp1252, false, €é",
    "x-MacRoman, macintosh, false, é",
    "Shift_JIS, Shift_JIS, false, ゾ",
    "GB18030, GB18030, true, 中😀",
    "IBM037, ebcdic-cp-us, false, é[",
    "IBM1047, IBM1047, false, é[",
    "IBM1026, IBM1026, false, ğ",
    "IBM290, IBM290, false, a"
  })
  void detectsTheEncodingAndWritesItBack(
      String actual, String declared, boolean mark, String sample) throws IOException {
    Charset charset = Charset.forName(actual);
    for (String space : List.of("", "\r\n \t", " ".repeat(1000))) {
      String text = (mark ? "\uFEFF" : "") + space + document(declared, sample);
      byte[] bytes = text.getBytes(charset);
      for (int piece : new int[] {1, 3, 4096}) {
        DecodedInput in = DecodedInput.open(Streams.trickle(bytes, piece), null);
        byte[] utf8 = in.readAllBytes();
        assertThat(in.charset()).isEqualTo(charset);
        assertThat(in.warnings()).isEmpty();
        assertThat(new String(utf8, UTF_8)).isEqualTo(text);
        assertThat(Streams.encode(in, utf8, piece)).isEqualTo(bytes);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8, utf-16, false",
    "UTF-8, IBM037, false",
    "UTF-8, ISO-8859-1, true",
    "UTF-8, nonsense, true",
    "UTF-16LE, UTF-8, true",
    "UTF-16LE, UTF-16BE, true",
    "UTF-16BE, windows-1252, false",
    "UTF-32LE, UTF-16, true",
    "IBM037, UTF-8, false"
  })
  void theBytesOverruleTheDeclaration(String actual, String declared, boolean mark)
      throws IOException {
    String text = (mark ? "\uFEFF" : "") + document(declared, "é");
    byte[] bytes = text.getBytes(Charset.forName(actual));
    DecodedInput in = Streams.open(bytes, null);
    assertThat(in.warnings()).singleElement().asString().contains(declared, "as " + actual);
    assertThat(in.readAllBytes()).asString(UTF_8).isEqualTo(text);
    assertThat(Streams.open(bytes, Charset.forName(actual)).warnings()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void anOverrideWithoutAByteOrderGoesByTheBytes(String name) {
    for (String text : List.of("\uFEFF<a/>", "<a/>")) {
      byte[] bytes = text.getBytes(Charset.forName(name));
      assertThat(Streams.read(bytes, Charset.forName(name.substring(0, 6))))
          .isEqualTo(new Streams.Outcome(text, null));
    }
  }

  @Test
  void aUtf8MarkBeforeTextInAnOverridingEncodingIsKept() throws IOException {
    byte[] bytes = Streams.hex("EFBBBF 3C E9 2F 3E");
    DecodedInput in = Streams.open(bytes, ISO_8859_1);
    byte[] utf8 = in.readAllBytes();
    assertThat(utf8).asString(UTF_8).isEqualTo("\uFEFF<é/>");
    assertThat(Streams.encode(in, utf8, 2)).isEqualTo(bytes);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "3C", "EFBB", "3C613E E9 FF"})
  void utf8PassesThroughUnchecked(String digits) throws IOException {
    DecodedInput in = Streams.open(Streams.hex(digits), null);
    OutputStream out = new ByteArrayOutputStream();
    assertThat(in.readAllBytes()).isEqualTo(Streams.hex(digits));
    assertThat(in.encoder(out)).isSameAs(out);
  }

  @ParameterizedTest
  @CsvSource({
    "US-ASCII, E9 41, 0xE9",
    "windows-1252, 81 41, 0x81",
    "Shift_JIS, 83 20 41, 0x83",
    "Shift_JIS, 83, 0x83",
    "EUC-JP, 8F A2, 0x8F 0xA2",
    "CESU-8, EDB080 41, 0xED 0xB0 0x80",
    "UTF-16LE, 00DC 4100, 0x00 0xDC",
    "UTF-16BE, D800 0041, 0xD8 0x00",
    "UTF-16BE, D800, 0xD8 0x00",
    "UTF-16BE, 41, 0x41",
    "UTF-32BE, 0000D800, 0x00 0x00 0xD8 0x00",
    "UTF-32LE, 00001100, 0x00 0x00 0x11 0x00",
    "UTF-32LE, FFFFFFFF, 0xFF 0xFF 0xFF 0xFF"
  })
  void wrongBytesFailAfterAllThatCameBefore(String name, String wrong, String shown) {
    Charset charset = Charset.forName(name);
    String before = "<a>" + "text\n".repeat(20_000);
    Streams.Outcome outcome =
        Streams.read(Streams.join(before.getBytes(charset), Streams.hex(wrong)), charset);
    assertThat(outcome.text()).isEqualTo(before);
    assertThat(outcome.failure())
        .hasMessageContainingAll(shown, name)
        .isInstanceOfSatisfying(
            Failure.class,
            e -> assertThat(e.hint().in(FrontEnd.COMMAND_LINE)).contains("--encoding"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"ISO-2022-JP", "ISO-2022-CN", "x-JISAutoDetect", "klingon"})
  void refusesByName(String name) {
    assertThatThrownBy(() -> Streams.open(document(name, "").getBytes(UTF_8), null))
        .isInstanceOf(IOException.class)
        .hasMessageContaining(name);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-31j, ED40, FA5C",
    "windows-31j, 8790, 81E0",
    "Big5, A2CC, A451",
    "IBM037, 25, 15",
    "x-SJIS_0213, 8663, 857B 867B"
  })
  void keepsEitherSpellingButRefusesBoth(String name, String one, String other) throws IOException {
    Charset charset = Charset.forName(name);
    for (List<String> order : List.of(List.of(one, other), List.of(other, one))) {
      byte[] bytes = Streams.hex(order.get(0).repeat(2));
      DecodedInput in = Streams.open(bytes, charset);
      assertThat(Streams.encode(in, in.readAllBytes(), 1)).isEqualTo(bytes);

      Streams.Outcome both = Streams.read(Streams.join(bytes, Streams.hex(order.get(1))), charset);
      assertThat(both.text()).startsWith(new String(bytes, charset));
      assertThat(both.failure()).hasMessageContainingAll("two spellings", name);
    }
  }

  @Test
  void aCharacterThatTheEncodingLacksBecomesAReference() throws IOException {
    Charset charset = Charset.forName("Shift_JIS");
    DecodedInput in = Streams.open(new byte[0], charset);
    assertThat(Streams.encode(in, "aゾ¥😀".getBytes(UTF_8), 1))
        .isEqualTo("aゾ&#165;&#128512;".getBytes(charset));
    assertThat(in.canEncode('ゾ')).isTrue();
    assertThat(in.canEncode('¥')).isFalse();
  }

  @Test
  void theEncoderRefusesBrokenUtf8() throws IOException {
    DecodedInput in = Streams.open(new byte[0], UTF_16LE);
    assertThatThrownBy(() -> Streams.encode(in, Streams.hex("41 C3"), 9))
        .hasMessageContaining("middle of a character");
    assertThatThrownBy(() -> Streams.encode(in, Streams.hex("41 C3 41"), 9))
        .hasMessageContaining("0xC3 0x41");
  }

  private static String document(String encoding, String text) {
    return "<?xml version=\"1.0\" encoding=\"" + encoding + "\"?>\n<a>" + text + "</a>";
  }
}
