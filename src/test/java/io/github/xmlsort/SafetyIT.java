package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Faults from outside, and the limits that depend on the heap. */
class SafetyIT {
  @TempDir Path folder;

  private String document;

  @BeforeEach
  void writeSixMegabytes() throws IOException {
    var text = new StringBuilder("<l>\n");
    new Random(1)
        .ints(400_000, 0, 10_000_000)
        .forEach(n -> text.append("<p>").append(n).append("</p>\n"));
    document = text.append("</l>\n").toString();
    Files.writeString(folder.resolve("in.xml"), document);
    Files.createDirectory(folder.resolve("spill"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          ulimit -f 1000; xmlsort -w -r p in.xml                  ¦ in.xml: cannot write
          ulimit -f 1000; xmlsort -w -r p -t spill -m 1M in.xml   ¦ spill file in spill
          ulimit -f 1000; xmlsort -w -r p -t spill -m 8M -j 8 in.xml ¦ spill file in spill
          ulimit -f 1000; xmlsort -w -r p -j 8 in.xml             ¦ in.xml: cannot write
          xmlsort -r p in.xml > /dev/full                         ¦ No space left
          xmlsort -r p -o /proc/out.xml in.xml                    ¦ /proc/out.xml: cannot write
          xmlsort -w -r p -t /proc -m 1M in.xml                   ¦ spill file in /proc
          JAVA_OPTS=-Xmx16m xmlsort -w -r p -m 1G in.xml          ¦ lower -m
          JAVA_OPTS=-Xmx32m xmlsort -w -r p --like in.xml in.xml  ¦ too many keys
          gzip < in.xml | head -c 99999 | xmlsort -r p -o in.xml  ¦ gzip
          """)
  void aFaultIsNamedAndLosesNothing(String script, String cause) throws Exception {
    Shell shell = Shell.run(folder, script);
    assertThat(shell.status()).as(shell.err()).isEqualTo(2);
    assertThat(shell.err()).contains(cause).hasLineCount(1);
    assertNothingChanged();
  }

  /**
   * The input is a pipe that never ends, so the signal comes after both spilling and writing. What
   * is started in the background ignores SIGINT and hands that down. No shell can undo it; env can.
   */
  @ParameterizedTest
  @CsvSource({"INT, 130, 1M", "TERM, 143, 1M", "KILL, 137, 1M", "TERM, 143, 8M -j 8"})
  void aSignalLeavesTheOldFileAndNoSpillFile(String signal, int status, String memory)
      throws Exception {
    String script =
        """
        mkfifo feed
        env --default-signal=INT xmlsort -r p -t spill -m MEMORY -o in.xml feed & sorter=$!
        exec 3> feed
        { echo '<all>'; cat in.xml in.xml in.xml; } >&3
        ls -A | grep -c '^[.]xmlsort'; ls -l /proc/$sorter/fd | grep -c "$PWD/spill/"
        rm feed; kill -SIGNAL $sorter; wait $sorter
        """;
    Shell shell = Shell.run(folder, script.replace("SIGNAL", signal).replace("MEMORY", memory));
    assertThat(shell.status()).isEqualTo(status);
    assertThat(shell.out()).isEqualTo("1\n1\n");
    if (signal.equals("KILL")) {
      Shell.run(folder, "rm .xmlsort-*.tmp");
    } else {
      assertThat(shell.err()).contains("xmlsort: interrupted");
    }
    assertNothingChanged();
  }

  @Test
  void aClosedPipeEndsTheRunSilently() throws Exception {
    assertThat(Shell.run(folder, "xmlsort -r p in.xml | head -c 3"))
        .isEqualTo(new Shell(141, "<l>", ""));
  }

  @Test
  void manyThreadsShareASmallHeap() throws Exception {
    String script =
        """
        { echo '<l>'; for i in 1 2 3 4 5 6 7 8 9 10; do grep p in.xml; done; echo '</l>'; } > many.xml
        JAVA_OPTS=-Xmx56m xmlsort -r p -j 16 many.xml | cmp - <(xmlsort -r p -j 1 many.xml)
        """;
    assertThat(Shell.run(folder, script)).isEqualTo(new Shell(0, "", ""));
  }

  @Test
  void fewDescriptorsAndASmallHeapAreEnough() throws Exception {
    String script =
        """
        xmlsort -V > /dev/null; many() { echo '<l>'; for i in 1 2 3 4 5 6 7 8 9 10; do grep p in.xml; done; echo '</l>'; }
        many | (ulimit -n 32; JAVA_OPTS=-Xmx24m xmlsort -r p -k .,num) | grep p | tr -d '<p/>' > sorted
        sort -nc sorted && wc -l < sorted
        """;
    assertThat(Shell.run(folder, script)).isEqualTo(new Shell(0, "4000000\n", ""));
  }

  /**
   * A fifth of the heap always fits; more than the heap cannot, unless it is plain text outside.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          <p k="b">        ¦ </p>     ¦ true
          <p k="b" x="     ¦ "/>      ¦ true
          <p k="b"><!--    ¦ --></p>  ¦ true
          <!--             ¦ -->      ¦ true
          <x>              ¦ </x>     ¦ false
          """)
  void oneHugePieceSortsIfTheHeapHoldsIt(String before, String after, boolean isHeld)
      throws Exception {
    String form =
        "{ printf '<l>\\n%s'; head -c SIZE /dev/zero | tr '\\0' x; printf -- '%s<p k=\"a\"/></l>'; }"
            .formatted(before, after);
    String script = form + " | JAVA_OPTS=-Xmx100m xmlsort -r p -k @k -m 1M | tr -s x";
    String piece = before + "x" + after;
    String sorted =
        "<l>\n"
            + (before.startsWith("<p") ? "<p k=\"a\"/>" + piece : piece + "<p k=\"a\"/>")
            + "</l>";
    assertThat(Shell.run(folder, script.replace("SIZE", "20000000")))
        .isEqualTo(new Shell(0, sorted, ""));
    Shell over = Shell.run(folder, script.replace("SIZE", "120000000"));
    if (isHeld) {
      assertThat(over.err()).contains("(standard input):2:1: out of memory", "-Xmx");
    } else {
      assertThat(over).isEqualTo(new Shell(0, sorted, ""));
    }
  }

  private void assertNothingChanged() throws IOException {
    assertThat(Files.readString(folder.resolve("in.xml")).equals(document))
        .as("in.xml is whole")
        .isTrue();
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("in.xml", "spill");
    assertThat(folder.resolve("spill")).isEmptyDirectory();
  }
}
