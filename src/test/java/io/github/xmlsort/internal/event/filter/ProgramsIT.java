package io.github.xmlsort.internal.event.filter;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Shell;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the programs that show and measure the filters. */
class ProgramsIT {
  private static final String JAVA =
      "'"
          + Path.of(System.getProperty("java.home"), "bin", "java")
          + "' -Dfile.encoding=UTF-8 -Dstdout.encoding=UTF-8 -cp \"$PROJECT/target/xmlsort-cli.jar\" ";

  @TempDir Path folder;

  @Test
  void pullExample() throws Exception {
    assertThat(run("\"$PROJECT/examples/java/Pull.java\" \"$PROJECT/examples/people.xml\""))
        .isEqualTo("Oak, from line 6\nAsh, from line 5\nBök, from line 7\nOak, from line 4\n");
  }

  @Test
  void pushExample() throws Exception {
    assertThat(run("\"$PROJECT/examples/java/Push.java\" a10 a9"))
        .isEqualTo("<files>\n  <file name=\"a9\"/>\n  <file name=\"a10\"/>\n</files>\n");
  }

  @Test
  void benchmarkSorts() throws Exception {
    assertThat(run("\"$PROJECT/bench/Filter.java\" sort \"$PROJECT/examples/people.xml\""))
        .containsSubsequence("Ash", "Bök", "41", ">9<", "</staff>");
  }

  @Test
  void aMatchingRootLargerThanTheHeapIsNotHeld() throws Exception {
    Files.writeString(
        folder.resolve("Root.java"),
        """
        import javax.xml.stream.*;
        class Root {
          public static void main(String[] args) throws Exception {
            for (boolean declared : new boolean[] {true, false}) {
              var target = XMLOutputFactory.newFactory().createXMLStreamWriter(System.out, "UTF-8");
              var writer = io.github.xmlsort.XmlSorter.of("p", ".").filter(target);
              if (declared) writer.writeStartDocument();
              writer.writeStartElement("p");
              for (int i = 0; i < 50_000; i++) writer.writeCharacters("#".repeat(1000));
              writer.writeEndDocument();
            }
          }
        }
        """);
    assertThat(run("-Xmx40m Root.java | tr -cd '#' | wc -c").strip()).isEqualTo("100000000");
  }

  private String run(String arguments) throws Exception {
    Shell shell = Shell.run(folder, JAVA + arguments);
    assertThat(shell.status()).as("%s", shell.err()).isZero();
    return shell.out();
  }
}
