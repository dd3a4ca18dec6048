package io.github.xmlsort;

import static io.github.xmlsort.testing.Manual.blocks;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.xmlsort.testing.Manual;
import io.github.xmlsort.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Runs what the docs show. In a {@code console} block, each {@code $ } line is a command and the
 * lines after it are all that it prints; a page's commands share a folder that has a copy of the
 * examples. A {@code java} block is a whole source file.
 */
class DocsIT {
  private static final Pattern COMMAND =
      Pattern.compile(
          "(?m)^\\$ (.*<<'EOF'.*\\n(?:.*\\n)*?EOF\\n|(?:.*[\\\\|]\\n)*.*\\n)((?:(?!\\$ ).*\\n)*)");
  private static final Pattern CLASS_NAME =
      Pattern.compile("(?m)^(?:public |final )*(?:class|record) (\\w+)");

  private static final Pattern LINK = Pattern.compile("]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");
  private static final Pattern HEADING = Pattern.compile("(?m)^#+ (.*)");

  /** Each command starts a JVM, which keeps only one core busy, so pages run side by side. */
  private static final ExecutorService RUNNERS =
      Executors.newFixedThreadPool(Runtime.getRuntime().availableProcessors());

  private static final Map<Path, Future<SoftAssertions>> RESULTS = new HashMap<>();

  @TempDir static Path folders;

  @BeforeAll
  static void startPages() throws IOException {
    for (Path page : Manual.pages()) {
      Path folder = Files.createDirectory(folders.resolve(page.getFileName()));
      RESULTS.put(page, RUNNERS.submit(() -> run(page, folder)));
    }
  }

  @AfterAll
  static void stopPages() throws InterruptedException {
    RUNNERS.shutdownNow();
    assertThat(RUNNERS.awaitTermination(1, TimeUnit.MINUTES)).isTrue();
  }

  @ParameterizedTest
  @MethodSource("io.github.xmlsort.testing.Manual#pages")
  void aPageHoldsWhatItShows(Path page) throws Exception {
    RESULTS.get(page).get().assertAll();
  }

  private static SoftAssertions run(Path page, Path folder) throws Exception {
    String text = Files.readString(page);
    var softly = new SoftAssertions();
    Shell.run(
        folder, "cp -r \"$PROJECT/examples\" . && ln -s \"$PROJECT/bin\" \"$PROJECT/target\" .");
    compile(blocks(text, "java"), folder, softly);
    for (String block : blocks(text, "console")) {
      assertThat(block).as("in %s", page).startsWith("$ ");
      for (Matcher shown = COMMAND.matcher(block); shown.find(); ) {
        String printed = Shell.run(folder, "exec 2>&1\n" + shown.group(1)).out();
        softly
            .assertThat(printed.stripTrailing())
            .as(shown.group(1))
            .isEqualTo(shown.group(2).stripTrailing());
      }
    }
    Shell.run(folder, "rm bin target"); // JUnit warns of links that lead out of its folder
    return softly;
  }

  @ParameterizedTest
  @MethodSource("io.github.xmlsort.testing.Manual#pages")
  void everyLinkLeadsToAFileAndAHeading(Path page) throws IOException {
    for (Matcher link = LINK.matcher(Files.readString(page)); link.find(); ) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
      }
    }
  }

  /** Spells each heading as GitHub does in a link. */
  private static List<String> anchors(Path page) throws IOException {
    return HEADING
        .matcher(Files.readString(page))
        .results()
        .map(heading -> heading.group(1).toLowerCase(Locale.ROOT))
        .map(title -> title.replaceAll("[^\\w -]", "").replace(' ', '-'))
        .toList();
  }

  /** Leaves each source in the folder, where the page's commands may use it. */
  private static void compile(List<String> sources, Path folder, SoftAssertions softly)
      throws Exception {
    List<String> files = new ArrayList<>();
    for (String source : sources) {
      Matcher name = CLASS_NAME.matcher(source);
      assertThat(name.find()).as(source).isTrue();
      files.add(name.group(1) + ".java");
      Files.writeString(folder.resolve(name.group(1) + ".java"), source);
    }
    if (!files.isEmpty()) {
      String classPath = System.getProperty("java.class.path");
      String javac =
          "javac -J-XX:TieredStopAtLevel=1 -proc:none -encoding UTF-8 -d compiled -cp '"
              + classPath
              + "' "
              + String.join(" ", files);
      softly.assertThat(Shell.run(folder, javac)).isEqualTo(new Shell(0, "", ""));
    }
  }
}
