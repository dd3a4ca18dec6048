package io.github.xmlsort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.Place;
import io.github.xmlsort.report.Report;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class XmlSorterTest {
  private static final String UNSORTED = "<l><p>b</p><p>a</p></l>";
  private static final String SORTED = "<l><p>a</p><p>b</p></l>";
  private static final String LARGE =
      "<l>" + "<p>some text</p><p>other text</p>\n".repeat(100_000) + "</l>";

  private final XmlSorter sorter = XmlSorter.of("p", ".");

  @TempDir Path folder;

  @Test
  void ofTakesSeveralRulesAndAtLeastOne() throws Exception {
    XmlSorter sorter = XmlSorter.of(Rule.of("t", "m"), Rule.of("m"));
    assertThat(Sorts.sort("<l><t><m>b</m></t><t><m>c</m><m>a</m></t></l>", sorter))
        .isEqualTo("<l><t><m>a</m><m>c</m></t><t><m>b</m></t></l>");
    assertThatThrownBy(() -> XmlSorter.of())
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining("give a rule");
  }

  @Test
  void noOtherByteChanges() throws IOException {
    String before =
        "\uFEFF<?xml version='1.0' ?>\r\n<!DOCTYPE l [<!-- <p> -->]><?pi?><l a = \"&#x41;>\" >\r\n\t";
    String b = "<p ><![CDATA[b</p>]]><e></e><e /></p\r\n>";
    String a = "<p t='/>'>&#97;&quot;<!--</p>--></p>";
    assertThat(Sorts.sort(before + b + "\r" + a + "</l><!--end-->", sorter))
        .isEqualTo(before + a + "\r" + b + "</l><!--end-->");
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-16LE, UTF-16, \uFF21, \uD83D\uDE00", "UTF-32BE, UTF-32, a, \u3C3C",
        "windows-1252, windows-1252, \u00E9, \u20AC",
    "Shift_JIS, Shift_JIS, a, \u30BE]>", "GB18030, GB18030, \u4E00, \uD840\uDC00",
        "IBM037, IBM037, A, a"
  })
  void keysCompareByCharacterAndBytesAreKept(
      String charset, String declared, String low, String high) throws IOException {
    String form =
        "<?xml version='1.0' encoding='"
            + declared
            + "'?>\n<l><p><![CDATA[%s]]></p><p><![CDATA[%s]]></p></l>";
    var out = new ByteArrayOutputStream();
    sorter.sort(
        new ByteArrayInputStream(form.formatted(high, low).getBytes(Charset.forName(charset))),
        out);
    assertThat(out.toByteArray())
        .isEqualTo(form.formatted(low, high).getBytes(Charset.forName(charset)));
  }

  @Test
  void theReportAndTheListenerSayWhatWasFound() throws IOException {
    List<Message> heard = new ArrayList<>();
    var numeric = XmlSorter.builder().rule(Rule.of("p", ".,num")).listener(heard::add).build();
    Path file =
        Files.writeString(
            folder.resolve("in.xml"), "<l><g><p>2</p>\n <p>x</p><p>y</p></g><p>1</p></l>");
    Report report = numeric.sort(file, OutputStream.nullOutputStream());
    assertThat(List.of(report.records(), report.lists(), report.changed()))
        .containsExactly(4L, 2L, true);
    assertThat(report.warnings()).isEqualTo(heard).hasSize(1);
    assertThat(heard.get(0).place()).isEqualTo(new Place(file.toString(), 2, 2));
    assertThat(heard.get(0).count()).isEqualTo(2);
  }

  @Test
  void aFileThatHoldsTheResultIsNotTouched() throws IOException {
    Path in = Files.writeString(folder.resolve("in.xml"), UNSORTED);
    Path out = Files.writeString(folder.resolve("out.xml"), SORTED);
    Files.setLastModifiedTime(out, FileTime.fromMillis(1000));
    sorter.sort(in, out);
    assertThat(sorter.sort(out, out).changed()).isFalse();
    assertThat(Files.getLastModifiedTime(out).toMillis()).isEqualTo(1000);
  }

  @Test
  void theSuffixDecidesTheCompression() throws IOException {
    Path out = folder.resolve("out.xml.gz");
    sorter.sort(stream(UNSORTED), out);
    try (var in = new GZIPInputStream(Files.newInputStream(out))) {
      assertThat(in).hasContent(SORTED);
    }
    assertThat(sorter.check(out).records()).isEqualTo(2);
  }

  @Test
  void aStrictRunWritesNoFile() throws IOException {
    Path out = Files.writeString(folder.resolve("out.xml"), "old");
    var strict = XmlSorter.builder().rule(Rule.of("q")).strict(true).build();
    assertThatThrownBy(() -> strict.sort(stream(LARGE), out))
        .hasMessageContaining("matches nothing");
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.xml");
  }

  @Test
  void aFileThatChangesMeanwhileIsLeftAsItIs() throws IOException {
    Path file = Files.writeString(folder.resolve("in.xml"), LARGE);
    var meddling = sorterThatAt(Listener.Phase.WRITING, () -> file.toFile().setLastModified(1000));
    assertThatThrownBy(() -> meddling.sort(file, file)).hasMessageContaining("changed while");
    assertThat(Files.readString(file)).isEqualTo(LARGE);
    assertThat(folder.toFile().list()).containsExactly("in.xml");
  }

  @ParameterizedTest
  @EnumSource(Listener.Phase.class)
  void interruptionEndsARunAndFreesWhatItHeld(Listener.Phase phase) throws IOException {
    Path out = Files.writeString(folder.resolve("out.xml"), "old");
    var interrupted = sorterThatAt(phase, () -> Thread.currentThread().interrupt());
    try {
      assertThatThrownBy(() -> interrupted.sort(stream(LARGE), out))
          .isInstanceOf(XmlSortException.class)
          .hasMessageContaining("interrupted");
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
    assertThat(out).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("out.xml");
  }

  @Test
  void aFailureOfAnyNthReadOrWriteEndsTheRunWithItsCause() throws IOException {
    var spilling =
        XmlSorter.builder().rule(Rule.of("p")).memory(1 << 20).threads(2).tempDir(folder).build();
    var counted = new FailingStreams(Integer.MAX_VALUE);
    spilling.sort(counted.in, counted.out);
    assertThat(counted.calls).isGreaterThan(30);
    for (int n = 1; n <= counted.calls; n++) {
      var failing = new FailingStreams(n);
      assertThatThrownBy(() -> spilling.sort(failing.in, failing.out))
          .isInstanceOf(XmlSortException.class)
          .hasMessageContaining("disk on fire");
      assertThat(folder).isEmptyDirectory();
    }
  }

  private XmlSorter sorterThatAt(Listener.Phase when, Runnable action) {
    var listener =
        new Listener() {
          @Override
          public void warning(Message message) {}

          @Override
          public void progress(Phase phase, long done, long total) {
            if (phase == when && done > 1_000_000) {
              action.run();
            }
          }
        };
    return XmlSorter.builder()
        .rule(Rule.of("p"))
        .memory(1 << 20)
        .tempDir(folder)
        .listener(listener)
        .build();
  }

  private static InputStream stream(String text) {
    return new ByteArrayInputStream(text.getBytes(UTF_8));
  }

  /** A large input and an output, of whose calls together the nth fails. */
  private static final class FailingStreams {
    private final InputStream source = stream(LARGE);
    private final int failing;
    private int calls;

    final InputStream in =
        new InputStream() {
          @Override
          public int read() throws IOException {
            return source.read();
          }

          @Override
          public int read(byte[] into, int offset, int length) throws IOException {
            call();
            return source.read(into, offset, length);
          }
        };

    final OutputStream out =
        new OutputStream() {
          @Override
          public void write(int value) throws IOException {
            call();
          }

          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            call();
          }
        };

    FailingStreams(int failing) {
      this.failing = failing;
    }

    private synchronized void call() throws IOException {
      if (++calls == failing) {
        throw new IOException("disk on fire");
      }
    }
  }
}
