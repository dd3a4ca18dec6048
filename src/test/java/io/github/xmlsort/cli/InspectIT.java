package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class InspectIT {
  /** The sibling in another namespace puts the records' own, with all its marks, in the path. */
  private static final String DOCUMENT =
      "<l xmlns=\"urn:it's $(echo a); `b` *\" xmlns:o='urn:o'>%s<o:p/></l>";

  @ParameterizedTest
  @ValueSource(strings = {"it's $HOME; *.xml", "-r.xml", "a\u001B[2J\n'b\\.xml"})
  void theSuggestedCommandRuns(String name, @TempDir Path folder) throws Exception {
    Files.writeString(folder.resolve(name), DOCUMENT.formatted("<p o:n='10'/><p o:n='9'/>"));
    Shell run = Shell.run(folder, "eval \"$(xmlsort inspect -- * | tail -n 1)\"");
    assertThat(run).isEqualTo(new Shell(0, DOCUMENT.formatted("<p o:n='9'/><p o:n='10'/>"), ""));
  }
}
