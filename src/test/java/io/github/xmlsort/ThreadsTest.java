package io.github.xmlsort;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.report.Listener;
import io.github.xmlsort.report.Message;
import io.github.xmlsort.report.XmlSortException;
import io.github.xmlsort.rule.Key;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.Sorts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A document that is large enough for ranges, several runs on disk, and a merge in parts. */
class ThreadsTest {
  private static final Rule RULE = Rule.of("p", "@k,num");
  private static final String DOCUMENT = document();

  @TempDir Path folder;

  private final Set<Thread> threadsBefore = Thread.getAllStackTraces().keySet();

  @AfterEach
  void noThreadIsLeft() {
    assertThat(newThreads()).isEmpty();
  }

  @Test
  void anyNumberOfThreadsGivesTheSameWithEvenAndUnevenSpaceAndRepeats() throws IOException {
    String uneven = DOCUMENT.replace("7</p>\n", "7</p>\n\n");
    String split = DOCUMENT.replace("777</p>", "777</p><q>2</q><q>1</q>");
    assertSameWithThreads(DOCUMENT, RULE);
    assertSameWithThreads(uneven, RULE);
    assertSameWithThreads(DOCUMENT, RULE.withUnique(true));
    assertSameWithThreads(uneven, RULE.withUnique(true).withKeep(Rule.Keep.LAST));
    assertSameWithThreads(split, RULE.withGather(true), Rule.of("q").withGather(true));
    assertSameWithThreads(DOCUMENT.replace(">77777<", ">" + "x".repeat(3 << 20) + "<"), RULE);
  }

  @Test
  void allKindsOfWorkAreSharedButASmallDocumentStartsNoThread() throws IOException {
    Set<String> seen = new HashSet<>();
    XmlSorter sorter = sorter(4, phase -> seen.addAll(newThreads()), RULE);

    Sorts.sort("<l>" + "<p k='2'/>\n<p k='1'/>\n".repeat(4_000) + "</l>", sorter);
    assertThat(seen).isEmpty();

    Sorts.sort(DOCUMENT, sorter);
    assertThat(seen).contains("xmlsort-range", "xmlsort-spill", "xmlsort-merge");
  }

  @Test
  void aUsersKeyCodeStaysOnTheCallingThread() throws IOException {
    Set<Thread> callers = ConcurrentHashMap.newKeySet();
    Key key =
        Key.of("@k")
            .mapping(
                value -> {
                  callers.add(Thread.currentThread());
                  return value;
                });

    Sorts.sort(DOCUMENT, sorter(4, phase -> {}, Rule.of("p", key)));

    assertThat(callers).containsExactly(Thread.currentThread());
  }

  @ParameterizedTest
  @EnumSource(names = {"READING", "WRITING"})
  void anInterruptLeavesTheOldFile(Listener.Phase when) throws IOException {
    Path file = Files.writeString(folder.resolve("in.xml"), DOCUMENT);
    String busy = when == Listener.Phase.READING ? "xmlsort-spill" : "xmlsort-merge";
    Consumer<Listener.Phase> interrupter =
        phase -> {
          if (phase == when && newThreads().contains(busy)) {
            Thread.currentThread().interrupt();
          }
        };

    assertThatThrownBy(() -> sorter(4, interrupter, RULE).sort(file, file))
        .isInstanceOf(XmlSortException.class)
        .hasMessageContaining("interrupted");

    assertThat(Thread.interrupted()).isTrue();
    assertThat(Files.readString(file).equals(DOCUMENT)).isTrue();
    assertThat(folder.toFile().list()).containsExactly("in.xml");
  }

  @Test
  void aFailedReadIsReportedAtItsLine() {
    String start = DOCUMENT.substring(0, DOCUMENT.indexOf(">100000<"));
    for (int threads : new int[] {1, 4}) {
      InputStream broken =
          new InputStream() {
            @Override
            public int read() throws IOException {
              throw new IOException("the line is dead");
            }

            @Override
            public int read(byte[] into, int offset, int length) throws IOException {
              return read();
            }
          };
      var in = new SequenceInputStream(new ByteArrayInputStream(start.getBytes(UTF_8)), broken);

      assertThatThrownBy(
              () -> sorter(threads, phase -> {}, RULE).sort(in, OutputStream.nullOutputStream()))
          .hasMessageContainingAll("100002:", "the line is dead");
    }
  }

  @Test
  void aFailedWriteEndsTheMerge() {
    OutputStream full =
        new OutputStream() {
          private int room = 4 << 20;

          @Override
          public void write(int value) throws IOException {
            if (room-- <= 0) {
              throw new IOException("No space left on device");
            }
          }
        };
    var in = new ByteArrayInputStream(DOCUMENT.getBytes(UTF_8));

    assertThatThrownBy(() -> sorter(4, phase -> {}, RULE).sort(in, full))
        .hasMessageContaining("No space left");
  }

  private void assertSameWithThreads(String text, Rule... rules) throws XmlSortException {
    String expected = Sorts.sort(text, sorter(1, phase -> {}, rules));
    assertThat(expected.equals(text)).isFalse();
    assertThat(Sorts.sort(text, sorter(5, phase -> {}, rules)).equals(expected)).isTrue();
  }

  private XmlSorter sorter(int threads, Consumer<Listener.Phase> onProgress, Rule... rules) {
    Listener listener =
        new Listener() {
          @Override
          public void warning(Message message) {}

          @Override
          public void progress(Phase phase, long done, long total) {
            onProgress.accept(phase);
          }
        };
    return Sorts.builder(List.of(rules))
        .threads(threads)
        .memory(8 << 20)
        .tempDir(folder)
        .listener(listener)
        .build();
  }

  private List<String> newThreads() {
    return Thread.getAllStackTraces().keySet().stream()
        .filter(thread -> !threadsBefore.contains(thread))
        .map(Thread::getName)
        .filter(name -> name.startsWith("xmlsort-"))
        .toList();
  }

  private static String document() {
    var random = new Random(1);
    var text = new StringBuilder("<l>\n");
    for (int i = 0; i < 120_000; i++) {
      text.append("<p k='").append(random.nextInt(50_000)).append("' x='").append("x".repeat(50));
      text.append("'>").append(i).append("</p>\n");
    }
    return text + "</l>\n";
  }
}
