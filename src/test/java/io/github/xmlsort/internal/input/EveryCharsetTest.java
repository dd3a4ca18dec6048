package io.github.xmlsort.internal.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.io.Utf8;
import io.github.xmlsort.testing.Streams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Each encoding in the JDK either keeps all of its codes or is refused by name. */
class EveryCharsetTest {
  private static final String REFUSED =
      ".*2022.*|x-windows-5022.|x-IBM(300|834|93[03579]|1364)|x-ISCII91|x-JISAutoDetect"
          + "|x-JIS0208|JIS_X0212-1990|x-MacDingbat";

  static Stream<Charset> charsets() {
    return Charset.availableCharsets().values().stream();
  }

  @ParameterizedTest
  @MethodSource("charsets")
  void keepsEveryCodeOrIsRefused(Charset named) throws IOException {
    if (named.name().matches(REFUSED)) {
      assertThatThrownBy(() -> Streams.open(new byte[0], named))
          .hasMessageContaining(named.name() + " is not supported");
      return;
    }
    Charset charset = Streams.open(new byte[0], named).charset();
    boolean unicode = charset.name().contains("UTF");
    Random random = new Random(1);
    for (List<Entry> document : unicode ? unicodeSample(charset) : documents(charset)) {
      // A separator keeps letters and marks from forming a pair by chance.
      byte[] separator = unicode ? new byte[0] : "<".getBytes(charset);
      Streams.Outcome expected = new Streams.Outcome(text(document, unicode ? "" : "<"), null);
      byte[] bytes = bytes(document, separator);
      assertThat(Streams.read(bytes, charset)).isEqualTo(expected);

      DecodedInput in = DecodedInput.open(Streams.trickle(bytes, 1001), charset);
      in.transferTo(OutputStream.nullOutputStream());
      Collections.shuffle(document, random);
      byte[] moved = text(document, unicode ? "" : "<").getBytes(UTF_8);
      assertThat(Arrays.mismatch(Streams.encode(in, moved, 997), bytes(document, separator)))
          .as("first difference, seed 1")
          .isEqualTo(-1);
    }
  }

  private record Entry(ByteBuffer code, String text) {}

  private static List<List<Entry>> unicodeSample(Charset charset) {
    String form = charset.name().replaceAll("(?i)^x-|-BOM$", "");
    List<Entry> entries = new ArrayList<>();
    for (int c = 0; c <= Character.MAX_CODE_POINT; c += c < 0x900 ? 1 : 255) {
      if (Character.getType(c) != Character.SURROGATE) {
        String text = Character.toString(c);
        entries.add(new Entry(Charset.forName(form).encode(text), text));
      }
    }
    return List.of(entries);
  }

  /** Deals all codes out to as many documents as it takes for none to spell a text twice. */
  private static List<List<Entry>> documents(Charset charset) {
    List<Entry> all = new ArrayList<>();
    collect(charset.newDecoder(), new byte[0], all, new Random(1));
    assertThat(all).hasSizeGreaterThan(100);
    List<List<Entry>> documents = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    ByteBuffer separator = charset.encode("<");
    for (Entry entry : all) {
      if (entry.text().equals("<") && !entry.code().equals(separator)) {
        continue;
      }
      int index = seen.merge(entry.text(), 1, Integer::sum) - 1;
      if (index == documents.size()) {
        documents.add(new ArrayList<>());
      }
      documents.get(index).add(entry);
    }
    return documents;
  }

  /** Tries every code of up to two bytes, and a sample of the millions of longer ones. */
  private static void collect(
      CharsetDecoder decoder, byte[] start, List<Entry> all, Random random) {
    int step = start.length < 2 ? 1 : 97;
    for (int next = random.nextInt(step); next < 256; next += step) {
      byte[] code = Arrays.copyOf(start, start.length + 1);
      code[start.length] = (byte) next;
      CharBuffer text = CharBuffer.allocate(4);
      if (decoder.reset().decode(ByteBuffer.wrap(code), text, false).isError()) {
        continue;
      }
      if (text.position() == 0 && code.length < 4) {
        collect(decoder, code, all, random);
      } else if (text.position() > 0 && Utf8.isCharacter(Character.codePointAt(text.array(), 0))) {
        all.add(new Entry(ByteBuffer.wrap(code), text.flip().toString()));
      }
    }
  }

  private static String text(List<Entry> entries, String separator) {
    StringBuilder text = new StringBuilder();
    entries.forEach(entry -> text.append(entry.text()).append(separator));
    return text.toString();
  }

  private static byte[] bytes(List<Entry> entries, byte[] separator) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (Entry entry : entries) {
      bytes.write(entry.code().array(), entry.code().arrayOffset(), entry.code().limit());
      bytes.writeBytes(separator);
    }
    return bytes.toByteArray();
  }
}
