package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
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
}
