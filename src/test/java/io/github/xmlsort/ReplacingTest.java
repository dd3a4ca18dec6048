package io.github.xmlsort;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.xmlsort.internal.document.Output;
import io.github.xmlsort.internal.document.Processor;
import io.github.xmlsort.internal.engine.Settings;
import io.github.xmlsort.internal.engine.list.Job;
import io.github.xmlsort.internal.input.Input;
import io.github.xmlsort.internal.io.AtomicFileWriter;
import io.github.xmlsort.internal.key.CompiledRule;
import io.github.xmlsort.rule.Rule;
import io.github.xmlsort.testing.StrictFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Replacing an input where the system makes that hard. */
@Timeout(120)
class ReplacingTest {
  private static final int MANY = 200_000;

  private final XmlSorter sorter = XmlSorter.builder().rule(Rule.of("p")).threads(2).build();
  private final StrictFiles strict = new StrictFiles();

  @TempDir Path folder;

  @Test
  void aFileThatIsOpenCannotBeReplaced() throws IOException {
    Path file = file("in.xml", list(1, "ba"));
    try (InputStream in = Files.newInputStream(strict.view(file))) {
      assertThatThrownBy(() -> sorter.sort(in, strict.view(file))).hasMessageContaining("is open");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, MANY})
  void theInputIsClosedBeforeItIsReplaced(int copies) throws IOException {
    Path named = file("named.xml", list(copies, "ba"));
    Path inPlace = file("in-place.xml", list(copies, "ba"));
    sorter.sort(strict.view(named), strict.view(named));
    sortInPlace(inPlace);
    assertThat(named).hasContent(list(copies, "ab"));
    assertThat(inPlace).hasContent(list(copies, "ab"));
  }

  @ParameterizedTest
  @CsvSource({"1, 0", "1, 1", "1, 2", MANY + ", 1", MANY + ", 2"})
  void everyInputOfAMergeIsClosedBeforeOneIsReplaced(int copies, int target) throws IOException {
    List<Path> files =
        List.of(
            strict.view(file("0.xml", "<l></l>")),
            strict.view(file("1.xml", list(copies, "ac"))),
            strict.view(file("2.xml", list(copies, "b"))));
    sorter.merge(files, files.get(target));
    assertThat(folder.resolve(target + ".xml")).hasContent(list(copies, "abc"));
  }

  @ParameterizedTest
  @CsvSource({
    "1, in.xml, read-only",
    MANY + ", in.xml, read-only",
    "1, ., the folder",
    MANY + ", ., the folder"
  })
  void beingReadOnlyMattersOnlyIfThereIsAChange(int copies, String locked, String reason)
      throws IOException {
    Path file = file("in.xml", list(copies, "ab"));
    strict.makeReadOnly(folder.resolve(locked));
    sortInPlace(file);
    assertThat(sorter.sort(strict.view(file), strict.view(file)).changed()).isFalse();

    String unsortedAtTheEnd = "<r>" + list(copies, "ab") + list(1, "ba") + "</r>";
    Files.writeString(file, unsortedAtTheEnd);
    assertThatThrownBy(() -> sortInPlace(file)).hasMessageContaining(reason);
    assertThat(file).hasContent(unsortedAtTheEnd);
    assertThat(folder.toFile().list()).containsExactly("in.xml");
  }

  @Test
  void aShutdownHookCanSortAndSpill() throws Exception {
    Path file = file("in.xml", list(MANY, "ba"));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process child =
        new ProcessBuilder(
                java,
                "-cp",
                System.getProperty("java.class.path"),
                SortAtExit.class.getName(),
                file.toString())
            .redirectErrorStream(true)
            .start();
    assertThat(child.getInputStream()).isEmpty();
    assertThat(child.waitFor()).isZero();
    assertThat(file).hasContent(list(MANY, "ab"));
    assertThat(folder.toFile().list()).containsExactly("in.xml");
  }

  /** Sorts a file in a hook, and leaves two other files unfinished. */
  static final class SortAtExit {
    private SortAtExit() {}

    public static void main(String[] args) throws IOException {
      Path file = Path.of(args[0]);
      leaveUnfinished(file.resolveSibling("before.xml"));
      Runtime.getRuntime().addShutdownHook(new Thread(() -> sort(file)));
    }

    private static void sort(Path file) {
      try {
        XmlSorter.builder().rule(Rule.of("p")).memory(1 << 20).threads(2).build().sort(file, file);
        leaveUnfinished(file.resolveSibling("during.xml"));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }

    private static void leaveUnfinished(Path file) throws IOException {
      AtomicFileWriter.of(file).stream().write('<');
    }
  }

  private void sortInPlace(Path file) throws IOException {
    new Processor(CompiledRule.of(List.of(Rule.of("p"))), Settings.defaults())
        .process(Job.SORT, Input.of(strict.view(file)), Output.inPlace());
  }

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  /** Returns a list with so many records for each letter. */
  private static String list(int copies, String letters) {
    StringBuilder list = new StringBuilder("<l>");
    letters.chars().forEach(letter -> list.append(("<p>" + (char) letter + "</p>").repeat(copies)));
    return list.append("</l>").toString();
  }
}
