package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.testing.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class WindowsCodePageTest {
  @ParameterizedTest
  @CsvSource({
    "cp932, 8740 8160, ①～",
    "CP932, 80, ¢",
    "cp949, 8c63 5c, 똠\\",
    "cp949, 8141, 갂",
    "cp949, 81, ¬",
    "cp949, 81 c7d1 b1db 20 81c7, ¬한글 곀",
    "ks_c_5601-1987, 8c63 a2e8, 똠㉾",
    "cp874, 80 85 a1 fc, €…ก¢",
    "gbk, 80 d6d0, €中",
    "cp936, 80, €",
    "cp950, a3e1, €",
    "cp950, f9e9, ╞",
    "cp949, 82 c7d1, \\한",
    "ibm949, 5c, ₩"
  })
  void windowsWinsAndTheNamesakeFillsItsGaps(String name, String hex, String text)
      throws IOException {
    String head = "<?xml version='1.0' encoding='" + name + "'?><p>";
    var document = new ByteArrayOutputStream();
    document.writeBytes(head.getBytes(UTF_8));
    document.writeBytes(HexFormat.of().parseHex(hex.replace(" ", "") + "3c"));
    for (Charset override : Arrays.asList(null, Encodings.named(name))) {
      assertThat(roundTrip(document.toByteArray(), override, 1)).isEqualTo(head + text + "<");
    }
  }

  @ParameterizedTest
  @CsvSource({"cp932, 8120", "cp949, c7d1b13c", "cp949, 81ff3c", "gbk, ff", "cp874, 81"})
  void whatNeitherHasIsRefused(String name, String hex) {
    byte[] bytes = HexFormat.of().parseHex(hex);
    assertThatThrownBy(() -> roundTrip(bytes, Encodings.named(name), 1))
        .hasMessageContaining("not valid in");
  }

  @ParameterizedTest
  @ValueSource(strings = {"cp874", "cp932", "cp936", "gbk", "cp949", "ks_c_5601-1987", "cp950"})
  void allThatTheJdkReadsUnderTheNameIsKeptInOneDocument(String name) throws IOException {
    Charset namesake = Charset.forName(name);
    var document = new ByteArrayOutputStream();
    Set<String> seen = new HashSet<>();
    for (int code = ' '; code <= 0xFFFF; code++) {
      byte[] bytes = HexFormat.of().parseHex((code > 0xFF ? "%04x" : "%02x").formatted(code));
      String text = new String(bytes, namesake);
      if (text.length() == 1 && !text.equals("\uFFFD") && seen.add(text)) {
        document.writeBytes(bytes);
        document.write('<');
      }
    }
    assertThat(roundTrip(document.toByteArray(), Encodings.named(name), 1001).codePoints().count())
        .isEqualTo(2L * seen.size());
  }

  /** Returns the text, having checked that it is written back as the same bytes. */
  private static String roundTrip(byte[] bytes, Charset override, int step) throws IOException {
    DecodedInput in = DecodedInput.open(Streams.trickle(bytes, step), override);
    byte[] utf8 = in.readAllBytes();
    assertThat(Streams.encode(in, utf8, step)).isEqualTo(bytes);
    return new String(utf8, UTF_8);
  }
}
