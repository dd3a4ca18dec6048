package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What need not be held passes through a heap that is smaller than it is. */
class MemoryIT {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-r p", "-r p --gather --blank-lines split", "uniq -r p", "merge -r p"})
  void commentsThatCannotMoveAreNotHeld(String options) throws Exception {
    String comments = "<!-- <p>a record that was taken out</p> -->\n".repeat(900_000);
    Files.writeString(folder.resolve("in.xml"), "<l><p>a</p><p>b</p>\n" + comments + "</l>");
    Shell shell = Shell.run(folder, "JAVA_OPTS=-Xmx32m xmlsort " + options + " -o out.xml in.xml");
    assertThat(shell.status()).as(shell.err()).isZero();
    assertThat(Files.mismatch(folder.resolve("in.xml"), folder.resolve("out.xml"))).isEqualTo(-1);
  }

  @Test
  void nestedRecordsDoNotMultiplyMemory() throws Exception {
    String nested = "<p>".repeat(990) + "y".repeat(200_000) + "</p><p>a</p>".repeat(990);
    assertSortsInSmallHeap("<l>" + nested + "</l>", "--recursive");
  }

  @ParameterizedTest
  @ValueSource(strings = {"sort -o out.xml", "sort -c", "uniq -o out.xml"})
  void norDoNestedRecordsThatAreInOrder(String command) throws Exception {
    String nested = "<p>".repeat(990) + "y".repeat(200_000) + "</p><p>z</p>".repeat(990);
    Files.writeString(folder.resolve("in.xml"), "<l>" + nested + "</l>");

    Shell shell =
        Shell.run(folder, "JAVA_OPTS=-Xmx64m xmlsort " + command + " -r p --recursive in.xml");

    assertThat(shell.status()).as(shell.err()).isZero();
  }

  /** These are the shares of the heap that the manual promises. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '¦',
      quoteCharacter = '`',
      textBlock =
          """
          5  ¦ ` `            ¦ <l><p k='b'/>%s<p k='a'/></l>
          5  ¦ x              ¦ <l><![CDATA[%s]]><p k='a'/></l>
          5  ¦ x              ¦ <?xml version='1.1'?><l>%s<p k='a'/></l>
          5  ¦ x              ¦ <l><p k='b'>%s</p><p k='a'/></l>
          10 ¦ x              ¦ <l><p k='%s'/><p k='a'/></l>
          10 ¦ x              ¦ <?xml version='1.1'?><l><!--%s--><p k='a'/></l>
          50 ¦ x              ¦ <!DOCTYPE l [<!ENTITY e '%s'>]><l><p k='a'/></l>
          """)
  void whatIsHeldFitsInItsShareOfTheHeap(int share, String filler, String document)
      throws Exception {
    assertSortsInSmallHeap(document.replace("%s", filler.repeat(64_000_000 / share)), "-k @k");
  }

  private void assertSortsInSmallHeap(String document, String options) throws Exception {
    Files.writeString(folder.resolve("in.xml"), document);
    Shell shell =
        Shell.run(folder, "JAVA_OPTS=-Xmx64m xmlsort -r p " + options + " -o out.xml in.xml");
    assertThat(shell.status()).as(shell.err()).isZero();
    assertThat(folder.resolve("out.xml")).hasSize(document.length());
  }
}
