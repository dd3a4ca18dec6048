package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MergeIT {
  @TempDir Path folder;

  @Test
  void readsTheNamesOfItsFilesFromAPipe() throws Exception {
    String script =
        """
        echo '<l><p>2</p></l>' > a.xml; echo '<l><p>1</p></l>' > b.xml
        ls *.xml | xmlsort merge -r p --files-from -
        """;
    assertThat(Shell.run(folder, script)).isEqualTo(new Shell(0, "<l><p>1</p><p>2</p></l>\n", ""));
  }

  @Test
  void moreInputsThanDescriptorsAmongThemPipesAndArchives() throws Exception {
    Shell shell =
        Shell.run(
            folder,
            """
            for i in $(seq 100); do
              { echo '<l>'; seq -f '<p>%g</p>' $i 100 200000; echo '</l>'; } > $i.xml
            done
            gzip 1.xml 99.xml; xz 2.xml 98.xml; mv 3.xml piped
            xmlsort --version > /dev/null; ulimit -n 64
            xmlsort merge -r p -k .,num <(cat piped) *.xml* | tr -d '<p>/l' | grep . | cmp - <(seq 200000)
            """);
    assertThat(shell).isEqualTo(new Shell(0, "", ""));
  }

  @Test
  void inputsAreNotRemovedForAnOutputThatIsNoFile() throws Exception {
    Shell shell =
        Shell.run(
            folder,
            "echo '<l><p/></l>' > a.xml; mkfifo pipe; xmlsort merge -r p --remove-inputs -o pipe a.xml; ls");
    assertThat(shell.out()).isEqualTo("a.xml\npipe\n");
    assertThat(shell.err()).contains("needs a regular file");
  }
}
