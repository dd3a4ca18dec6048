package io.github.xmlsort.internal.io.compress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.input.DecodedInput;
import io.github.xmlsort.testing.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class CompressionTest {
  private static final String TEXT = sampleText(300);

  @Test
  void goesByTheSuffix() throws IOException {
    assertThat(Compression.ofSuffix("a.zst")).isEqualTo(Compression.ZSTD);
    assertThat(Compression.ofSuffix("a.xml.gz")).isEqualTo(Compression.GZIP);
    assertThat(Compression.ofSuffix("A.BZ2")).isEqualTo(Compression.BZIP2);
    assertThat(Compression.ofSuffix("a.xz")).isEqualTo(Compression.XZ);
    assertThat(Compression.ofSuffix("a.gz/xz")).isEqualTo(Compression.NONE);
  }

  @ParameterizedTest
  @EnumSource
  void readsSeveralArchivesFromASlowPipe(Compression kind) throws IOException {
    String large = sampleText(20_000);
    byte[] all = Streams.join(pack(kind, TEXT), pack(kind, ""), pack(kind, large));
    assertThat(Streams.open(all, null).compression()).isEqualTo(kind);
    for (int most : new int[] {1, 7, all.length}) {
      assertThat(Streams.read(Streams.trickle(all, most), null))
          .isEqualTo(new Streams.Outcome(TEXT + large, null));
    }
  }

  @ParameterizedTest
  @EnumSource
  void theBytesDoNotDependOnWritesAndFlushes(Compression kind) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = kind.compress(bytes, Workers.NONE)) {
      for (byte b : TEXT.getBytes(UTF_8)) {
        out.write(b);
        out.flush();
      }
    }
    assertThat(bytes.toByteArray()).isEqualTo(pack(kind, TEXT));
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ", "ZSTD"})
  void anArchiveCutAnywhereFailsAfterWhatCameBefore(Compression kind) throws IOException {
    byte[] first = pack(kind, TEXT);
    byte[] both = Streams.join(first, pack(kind, "<more/>"));
    for (int end = 6; end < both.length; end += end < 20 || end > first.length - 30 ? 1 : 37) {
      if (end != first.length) {
        Streams.Outcome outcome = Streams.read(Arrays.copyOf(both, end), null);
        assertThat(outcome.failure()).as("cut at %d", end).hasMessageContaining("is cut short");
        assertThat(TEXT + "<more/>").startsWith(outcome.text());
        assertThat(outcome.text()).startsWith(end > first.length ? TEXT : "");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ", "ZSTD"})
  void damageNeverGivesAWrongResult(Compression kind) throws IOException {
    byte[] archive = pack(kind, TEXT);
    Random random = new Random(1);
    for (int i = 0; i < 100; i++) {
      byte[] damaged = archive.clone();
      damaged[6 + random.nextInt(damaged.length - 6)] ^= (byte) (1 << random.nextInt(8));
      Streams.Outcome outcome = Streams.read(damaged, null);
      if (outcome.failure() == null) {
        assertThat(outcome.text()).as("seed 1, round %d", i).isEqualTo(TEXT);
      } else {
        assertThat(outcome.failure()).hasMessageContaining("fetch or make the file again");
      }
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ"})
  void garbageAfterTheArchiveIsAnError(Compression kind) throws IOException {
    for (String garbage : List.of("x", "<html>not found</html>", "\0\0\0\0x")) {
      byte[] bytes = Streams.join(pack(kind, TEXT), garbage.getBytes(UTF_8));
      Streams.Outcome outcome = Streams.read(bytes, null);
      assertThat(outcome.text()).isEqualTo(TEXT);
      assertThat(outcome.failure()).hasMessageContaining("followed by other bytes");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aFailureToReadIsNotBlamedOnTheArchive(Compression kind) throws IOException {
    IOException failure = new IOException("Input/output error");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw failure;
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            throw failure;
          }
        };
    byte[] archive = pack(kind, TEXT);
    for (int end : new int[] {0, 8, archive.length / 2, archive.length}) {
      InputStream raw = new SequenceInputStream(new ByteArrayInputStream(archive, 0, end), failing);
      assertThat(Streams.read(raw, null).failure()).isSameAs(failure);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ"})
  void zerosMayPadAnArchive(Compression kind) throws IOException {
    byte[] padded = Streams.join(pack(kind, TEXT), new byte[512]);
    assertThat(Streams.read(Streams.join(padded, padded), null))
        .isEqualTo(new Streams.Outcome(TEXT + TEXT, null));
  }

  @Test
  void gzipMayHaveEveryHeaderField() throws IOException {
    byte[] plain = pack(Compression.GZIP, TEXT);
    byte[] header = Streams.hex("1F8B 08 1E 00000000 00 03 0200 4142 6100 6200");
    CRC32 check = new CRC32();
    check.update(header);
    byte[] sum = {(byte) check.getValue(), (byte) (check.getValue() >> 8)};
    byte[] body = Arrays.copyOfRange(plain, 10, plain.length);
    assertThat(Streams.read(Streams.join(header, sum, body), null))
        .isEqualTo(new Streams.Outcome(TEXT, null));
  }

  @Test
  void gzipDeliversTheTextBeforeABadBlock() {
    // A stored block that holds "<a>", then a block of the reserved type.
    byte[] bytes = Streams.hex("1F8B 08 00 00000000 00 03 00 0300 FCFF 3C613E 07 0000000000000000");
    Streams.Outcome outcome = Streams.read(bytes, null);
    assertThat(outcome.text()).isEqualTo("<a>");
    assertThat(outcome.failure()).hasMessageContaining("gzip data is damaged");
  }

  @Test
  void onlyGzipWorksWithoutTheOptionalLibraries() throws Exception {
    URL[] ours = {Compression.class.getProtectionDomain().getCodeSource().getLocation()};
    try (URLClassLoader bare = new URLClassLoader(ours, ClassLoader.getPlatformClassLoader())) {
      var open =
          bare.loadClass(DecodedInput.class.getName())
              .getMethod("open", InputStream.class, Charset.class);
      InputStream gzip = new ByteArrayInputStream(pack(Compression.GZIP, TEXT));
      assertThat((InputStream) open.invoke(null, gzip, null)).hasContent(TEXT);

      Class<?> type = bare.loadClass(Compression.class.getName());
      Object none = bare.loadClass(Workers.class.getName()).getField("NONE").get(null);
      var compress = type.getMethod("compress", OutputStream.class, none.getClass());
      for (Compression kind : List.of(Compression.BZIP2, Compression.XZ, Compression.ZSTD)) {
        InputStream packed = new ByteArrayInputStream(pack(kind, TEXT));
        Object same = type.getField(kind.name()).get(null);
        assertThatThrownBy(() -> open.invoke(null, packed, null))
            .cause()
            .hasMessageContaining(
                "needs the library " + (kind == Compression.ZSTD ? "com." : "org."));
        assertThatThrownBy(() -> compress.invoke(same, new ByteArrayOutputStream(), none))
            .cause()
            .hasMessageContaining(
                "needs the library " + (kind == Compression.ZSTD ? "com." : "org."));
      }
    }
  }

  private static byte[] pack(Compression kind, String text) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream out = kind.compress(bytes, Workers.NONE)) {
      out.write(text.getBytes(UTF_8));
    }
    return bytes.toByteArray();
  }

  private static String sampleText(int records) {
    Random random = new Random(records);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < records; i++) {
      text.append("<p>").append(random.nextInt(1000)).append("</p>\n");
    }
    return text.toString();
  }
}
