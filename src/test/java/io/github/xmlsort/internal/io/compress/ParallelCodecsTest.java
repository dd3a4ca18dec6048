package io.github.xmlsort.internal.io.compress;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.github.luben.zstd.ZstdOutputStream;
import io.github.xmlsort.XmlSorter;
import io.github.xmlsort.internal.io.Lookahead;
import io.github.xmlsort.internal.io.compress.Bzip2Format.Bits;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Streams;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.FutureTask;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

class ParallelCodecsTest {
  private static final Workers MANY = new Workers(4, 128 << 20);

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ", "ZSTD"})
  void chunksJoinIntoOneSmallFileWhateverTheThreads(Compression kind) throws IOException {
    byte[] text =
        records(kind == Compression.ZSTD ? 9 << 20 : kind == Compression.XZ ? 5 << 20 : 2_200_000);
    byte[] packed = pack(kind, text, MANY, 100_003);
    assertThat(pack(kind, text, Workers.NONE, text.length)).isEqualTo(packed);
    assertThat(packed.length).isLessThan(packedByLibrary(kind, text).length * 103 / 100);
    assertThat(unpack(packed, Workers.NONE)).isEqualTo(text);
    assertThat(unpack(packed, MANY)).isEqualTo(text);
    if (kind == Compression.BZIP2) {
      // This reader stops after the first stream.
      assertThat(new BZip2CompressorInputStream(new ByteArrayInputStream(packed)).readAllBytes())
          .isEqualTo(text);
    } else if (kind == Compression.GZIP) {
      assertThat(new GZIPInputStream(new ByteArrayInputStream(packed)).readAllBytes())
          .isEqualTo(text);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"GZIP", "BZIP2", "XZ"})
  void aSmallFileIsAsTheLibraryWritesIt(Compression kind) throws IOException {
    for (byte[] text : List.of(new byte[0], records(5_000))) {
      assertThat(pack(kind, text, MANY, 999)).isEqualTo(packedByLibrary(kind, text));
    }
  }

  @Test
  void xzIsWrittenInASmallHeap(@TempDir Path folder) throws Exception {
    byte[] text = Streams.join("<l>\n".getBytes(UTF_8), records(12 << 20), "</l>".getBytes(UTF_8));
    Path in = Files.write(folder.resolve("in.xml"), text);
    Path out = folder.resolve("out.xz");
    runInHeap("44m", List.of("-j", "16", "-o", out.toString(), in.toString()));
    assertThat(unpack(Files.readAllBytes(out), MANY).length).isEqualTo(text.length);
  }

  @Test
  void severalFilesFitInTheHeapThatOneNeeds(@TempDir Path folder) throws Exception {
    byte[] text = Streams.join("<l>\n".getBytes(UTF_8), records(300_000), "</l>".getBytes(UTF_8));
    byte[] packed = packedByLibrary(Compression.XZ, text);
    List<String> words = new ArrayList<>(List.of("-w", "-j", "2"));
    for (int i = 0; i < 8; i++) {
      words.add(Files.write(folder.resolve(i + ".xz"), packed).toString());
    }
    runInHeap("64m", words);
  }

  @Test
  void aFailedSortLeavesNoCompressorRunning(@TempDir Path folder) {
    byte[] text = Streams.join("<l>\n".getBytes(UTF_8), records(8 << 20), "</x>".getBytes(UTF_8));
    XmlSorter sorter = XmlSorter.builder().rule(Rule.of("other")).threads(2).build();
    Set<Thread> before = Thread.getAllStackTraces().keySet();
    assertThatThrownBy(
            () -> sorter.sort(Files.write(folder.resolve("in"), text), folder.resolve("out.gz")))
        .hasMessageContaining("not well-formed");
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(
            thread -> thread.getName().equals("xmlsort-compress") && !before.contains(thread));
  }

  @ParameterizedTest
  @EnumSource(names = {"BZIP2", "XZ"})
  void damageHasOnePlaceWhateverTheThreads(Compression kind) throws IOException {
    byte[] one = packedByLibrary(kind, records(kind == Compression.XZ ? 700_000 : 100_000));
    byte[] two = Streams.join(one, one);
    for (int at = 7; at < two.length; at += two.length / 11 - 1) {
      byte[] flipped = two.clone();
      flipped[at] ^= 4;
      for (byte[] broken : List.of(flipped, Arrays.copyOf(two, at))) {
        assertThat(outcome(kind, broken, MANY)).isEqualTo(outcome(kind, broken, Workers.NONE));
      }
    }
  }

  @Test
  void runsThatGrowOrShrinkStillFitOneBzip2Block() throws IOException {
    Random random = new Random(1);
    StringBuilder runs = new StringBuilder();
    while (runs.length() < 4 << 20) {
      int length = runs.length() < 1 << 20 ? 4 : 250 + random.nextInt(20);
      runs.append(Character.toString('a' + random.nextInt(26)).repeat(length));
    }
    byte[] text = runs.toString().getBytes(UTF_8);
    assertThat(unpack(pack(Compression.BZIP2, text, MANY, 4096), MANY)).isEqualTo(text);
  }

  @Test
  void aBzip2BlockMayUnpackToMoreThanIsHeldAhead() throws IOException {
    byte[] spaces = " ".repeat(5 << 20).getBytes(UTF_8);
    assertThat(unpack(packedByLibrary(Compression.BZIP2, spaces), MANY)).isEqualTo(spaces);
  }

  @Test
  void aMarkInsideABzip2BlockIsNoStart() throws IOException {
    for (long mark : new long[] {Bzip2Format.BLOCK_MARK, Bzip2Format.END_MARK}) {
      // A block has a bit for each byte value that it uses, so these values spell the mark.
      var values = new ByteArrayOutputStream();
      for (int value = 0; value < Bzip2Format.MARK_BITS; value++) {
        if (((mark >>> (Bzip2Format.MARK_BITS - 1 - value)) & 1) == 1) {
          values.write(value);
        }
      }
      byte[] text = values.toByteArray();
      byte[] packed = packedByLibrary(Compression.BZIP2, text);
      Bzip2Splitter splitter =
          new Bzip2Splitter(new Lookahead(new ByteArrayInputStream(packed), 16), 1);
      int pieces = 0;
      while (splitter.next() != null) {
        pieces++;
      }
      assertThat(pieces).as("the header, two halves of the block, and the end").isEqualTo(4);
      assertThat(unpack(Streams.join(packed, packed), MANY)).isEqualTo(Streams.join(text, text));
    }
  }

  @Test
  void aMissingBzip2BlockIsNoticed() {
    Bits stream = Bzip2Format.newStream();
    Bzip2Format.endStream(stream, 1);
    byte[] packed = Arrays.copyOf(stream.wholeBytes().array(), stream.wholeBytes().length());
    assertThatThrownBy(() -> unpack(packed, MANY)).hasMessageContaining("is damaged");
  }

  @Test
  void xzBlocksThatFitAndThatDoNotComeInOrder() throws IOException {
    byte[] text = records(1_500_000);
    var packed = new ByteArrayOutputStream();
    try (var out = new XZOutputStream(packed, new LZMA2Options(0))) {
      int from = 0;
      for (int to : new int[] {10, 50_000, 90_000, 1_400_000, 1_450_000, text.length}) {
        out.write(text, from, to - from);
        out.endBlock();
        from = to;
      }
    }
    for (long memory : new long[] {0, 2 << 20, 64 << 20}) {
      assertThat(unpack(packed.toByteArray(), new Workers(3, memory))).isEqualTo(text);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BZIP2", "XZ"})
  void whatFollowsAStreamIsChecked(Compression kind) throws IOException {
    byte[] text = records(300);
    byte[] one = packedByLibrary(kind, text);
    byte[] two = Streams.join(one, one);
    assertThat(
            unpack(
                Streams.join(
                    one, new byte[3 << 20], packedByLibrary(kind, new byte[0]), one, new byte[5]),
                MANY))
        .isEqualTo(Streams.join(text, text));
    assertThatThrownBy(() -> unpack(Streams.join(one, "<html>".getBytes(UTF_8)), MANY))
        .hasMessageContaining("followed by other bytes");
    for (int end = one.length + 1; end < two.length; end++) {
      byte[] cut = Arrays.copyOf(two, end);
      assertThatThrownBy(() -> unpack(cut, MANY))
          .as("cut at %d", end)
          .hasMessageContaining("is cut short");
    }
  }

  @Test
  void zstdMayStartWithAFrameToSkip() throws IOException {
    byte[] text = records(300);
    byte[] packed =
        Streams.join(
            Streams.hex("502A4D18 02000000 0000"), packedByLibrary(Compression.ZSTD, text));
    assertThat(unpack(packed, MANY)).isEqualTo(text);
    assertThatThrownBy(
            () -> unpack(Streams.join(packed, "<html>not found</html>".getBytes(UTF_8)), MANY))
        .hasMessageContaining("followed by other bytes");
  }

  @ParameterizedTest
  @EnumSource(names = {"BZIP2", "XZ", "ZSTD"})
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void closingDoesNotWaitForAStalledPipe(Compression kind) throws Exception {
    var stalled = new Semaphore(0);
    var released = new Semaphore(0);
    InputStream pipe =
        new InputStream() {
          @Override
          public int read() {
            stalled.release();
            released.acquireUninterruptibly();
            return -1;
          }

          @Override
          public int read(byte[] into, int offset, int length) {
            return read();
          }
        };
    InputStream in = kind.decompress(pipe, MANY);
    var reading = new FutureTask<Integer>(in::read);
    new Thread(reading).start();
    stalled.acquire();
    in.close();
    assertThat(reading).isNotDone();
    released.release();
  }

  /** Runs the command line on the records of {@link #records}, which must pass without a word. */
  private static void runInHeap(String heap, List<String> words) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + heap, "-Xmn8m", "-XX:+UseSerialGC"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of("io.github.xmlsort.cli.Main", "-r", "person"));
    command.addAll(words);
    Process run = new ProcessBuilder(command).redirectErrorStream(true).start();
    assertThat(run.getInputStream()).hasContent("");
    assertThat(run.waitFor()).isZero();
  }

  /** Returns how much was unpacked, and why no more. */
  private static String outcome(Compression kind, byte[] packed, Workers workers) {
    var text = new ByteArrayOutputStream();
    try (InputStream in = kind.decompress(new ByteArrayInputStream(packed), workers)) {
      return "all " + in.transferTo(text);
    } catch (IOException e) {
      return text.size() + ": " + e.getMessage();
    }
  }

  private static byte[] pack(Compression kind, byte[] text, Workers workers, int piece)
      throws IOException {
    var packed = new ByteArrayOutputStream();
    try (OutputStream out = kind.compress(packed, workers)) {
      for (int at = 0; at < text.length; at += piece) {
        out.write(text, at, Math.min(piece, text.length - at));
      }
    }
    return packed.toByteArray();
  }

  private static byte[] packedByLibrary(Compression kind, byte[] text) throws IOException {
    var packed = new ByteArrayOutputStream();
    try (OutputStream out =
        switch (kind) {
          case NONE -> packed;
          case GZIP -> new GZIPOutputStream(packed);
          case BZIP2 -> new BZip2CompressorOutputStream(packed);
          case XZ -> new XZOutputStream(packed, new LZMA2Options(2));
          case ZSTD -> new ZstdOutputStream(packed);
        }) {
      if (text.length > 0) {
        out.write(text);
      }
    }
    return packed.toByteArray();
  }

  private static byte[] unpack(byte[] packed, Workers workers) throws IOException {
    Lookahead start = new Lookahead(new ByteArrayInputStream(packed), 16);
    try (InputStream in = Compression.detect(start).decompress(start, workers)) {
      return in.readAllBytes();
    }
  }

  private static byte[] records(int size) {
    Random random = new Random(size);
    StringBuilder text = new StringBuilder();
    while (text.length() < size) {
      text.append("        <person age='")
          .append(random.nextInt(100))
          .append("'>")
          .append(random.nextInt(100_000))
          .append("</person>\n");
    }
    return text.toString().getBytes(UTF_8);
  }
}
