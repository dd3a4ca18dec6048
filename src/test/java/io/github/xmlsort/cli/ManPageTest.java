package io.github.xmlsort.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.xmlsort.internal.project.CommandOption;
import io.github.xmlsort.testing.Shell;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManPageTest {
  private static final Path PAGE = Shell.PROJECT.resolve("man/xmlsort.1");

  /** Has the elements that the examples name, and the root that their preset asks for. */
  private static final String SAMPLE =
      "<resources><entry time='2024'/><hit page='a'/><sale shop='a'><price>1</price></sale><player><score>1</score></player>"
          + "<trkpt><ele>1</ele></trkpt><person><lastname/><age/></person><row created='2024'/></resources>";

  @Test
  void theEntriesAreTheOptionsWithTheirChoices() throws IOException {
    List<List<String>> entries =
        Files.readAllLines(PAGE).stream()
            .filter(line -> line.startsWith(".It Fl "))
            .map(line -> List.of(line.split(" ", -1)))
            .toList();
    Set<String> known = new HashSet<>();
    for (Command command : Main.COMMANDS) {
      for (CommandOption option : command.options()) {
        List<String> words = new ArrayList<>();
        // The macro Fl supplies the first dash.
        option.usage().names().forEach(name -> words.add(name.substring(1)));
        known.addAll(words);
        if (!option.usage().argument().isNone()) {
          words.addAll(option.usage().argument().choices());
        }
        assertThat(entries).as(option.longName()).anyMatch(entry -> entry.containsAll(words));
      }
    }
    assertThat(entries.stream().flatMap(List::stream).filter(word -> word.startsWith("-")))
        .isSubsetOf(known);
  }

  @Test
  void everyCommandHasASection() throws IOException {
    List<String> lines = Files.readAllLines(PAGE);
    for (Command command : Main.COMMANDS.subList(1, Main.COMMANDS.size())) {
      assertThat(lines).contains(".Ss " + command.name());
    }
  }

  @Test
  void mandocFindsNoFault() throws Exception {
    assumeTrue(
        Shell.run(Shell.PROJECT, "command -v mandoc").status() == 0, "install mandoc to run this");
    assertThat(Shell.run(Shell.PROJECT, "mandoc -T lint -W warning man/xmlsort.1"))
        .isEqualTo(new Shell(0, "", ""));
  }

  @Test
  void theExamplesRunWithoutAWarning(@TempDir Path folder) throws IOException {
    List<String> examples =
        Files.readAllLines(PAGE).stream().filter(line -> line.startsWith(".Dl xmlsort ")).toList();
    assertThat(examples).hasSizeGreaterThan(Main.COMMANDS.size());
    for (String example : examples) {
      Path in = Files.writeString(folder.resolve("in.xml"), SAMPLE);
      String[] words =
          example.substring(".Dl xmlsort ".length()).replace("\\(aq", "").split(" ", -1);
      for (int i = 1; i < words.length; i++) {
        words[i] =
            words[i - 1].equals("-t")
                ? folder.toString()
                : words[i - 1].equals("-o")
                    ? folder.resolve(words[i]).toString()
                    : words[i].matches("(old|ours|base)\\.xml") ? in.toString() : words[i];
      }
      words[words.length - 1] = in.toString();
      Cli call = Cli.run("", (Object[]) words);
      assertThat(call.err()).as(example).isEmpty();
      assertThat(call.status()).as(example).isZero();
    }
  }

  @Test
  void helpLeadsWithExamplesAndListsEveryOption() {
    for (Command command : Main.COMMANDS) {
      String help = Cli.run("", command.name(), "--help").out();
      assertThat(help.lines().limit(8))
          .as(command.name())
          .anyMatch(line -> line.startsWith("  xmlsort "));
      assertThat(help.lines()).allSatisfy(line -> assertThat(line).hasSizeLessThanOrEqualTo(80));
      command.options().forEach(option -> assertThat(help).contains(option.longName()));
    }
  }
}
